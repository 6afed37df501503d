import { compileFilter, type RecordFilter } from '../analysis/filter/index.js';
import { makePacket, makeRoute, type CaptureRecord, type Packet, type Protocols } from '../core/index.js';
import { mergeByTime } from '../inputs/merge.js';
import { openPath, type ByteSource } from '../inputs/open-path.js';
import { readPackets } from '../inputs/read-packets.js';
import type { Observer } from '../pipeline/observer.js';
import { Pipeline } from '../pipeline/pipeline.js';
import { InputReport } from './input-report.js';
import { findProtocol } from './protocols.js';

/** What to read and how: the options that all commands share. */
export interface SessionOptions {
  readonly protocols: Protocols;
  readonly paths: readonly string[];
  /** Inputs that are no paths, such as typed bytes. */
  readonly sources?: readonly ByteSource[];
  readonly as?: string;
  readonly filter?: string;
  /** Stop after so many shown records. */
  readonly count?: number;
  /** Stop after so many seconds of the input's clock. */
  readonly duration?: number;
  /** Whether conversations keep their steps and sounds. */
  readonly detailed?: boolean;
}

/** A view of a session. `record` hears only the records that the filter shows. */
export interface SessionObserver extends Observer {
  /** `isLive`: an input has no end that can be waited for. */
  started?(isLive: boolean): void;
  /** Every packet, before the pipeline takes it. */
  packet?(packet: Packet): void;
  /** A good moment to write or draw. Reading waits for the promise. */
  idle?(): void | Promise<void>;
  /** Something for stderr or a status line. */
  notice?(text: string): void;
}

/** One run of inputs through the pipeline, for a command or the UI. */
export class Session {
  private readonly sources: readonly ByteSource[];
  private readonly reports = new Map<string, InputReport>();
  private readonly pipeline: Pipeline;
  private readonly shows: RecordFilter | null;
  private shownCount = 0;
  private bytesRead = 0;
  private isStopped = false;

  constructor(
    private readonly options: SessionOptions,
    private readonly observer: SessionObserver,
  ) {
    const { protocols, detailed } = options;
    this.shows = options.filter === undefined ? null : compileFilter(options.filter, protocols.all);
    this.sources = [...options.paths.map(openPath), ...(options.sources ?? [])];
    const forced = options.as === undefined ? null : findProtocol(protocols, options.as);
    this.pipeline = new Pipeline(
      { protocols, forced, detailed, secret: process.env.SYXRAY_SECRET || null },
      {
        record: (record) => this.take(record),
        skipped: ({ route, medium }) =>
          this.reports.get(route.input)?.skipped(`other ${medium.toUpperCase()} packet`),
        opened: observer.opened?.bind(observer),
        closed: observer.closed?.bind(observer),
        sequence: observer.sequence?.bind(observer),
        endNamed: observer.endNamed?.bind(observer),
      },
    );
  }

  /** How much of the files has been read, from 0 to 1; null if an input has no known end. */
  get progress(): number | null {
    const total = this.sources.reduce((sum, { size }) => sum + (size ?? NaN), 0);
    return total > 0 ? this.bytesRead / total : null;
  }

  /** Resolves when the inputs end, a limit is reached, or `stop` is called. */
  async run(): Promise<void> {
    this.observer.started?.(this.sources.some(({ isStream }) => isStream));
    const sources = this.sources.map((source) => {
      const report: InputReport = new InputReport(
        source.name,
        source.isStream,
        (text) => this.observer.notice?.(text),
        (name) => this.adopt(name, report),
      );
      this.reports.set(source.name, report);
      return { name: source.name, batches: readPackets(this.counted(source), report) };
    });
    for await (const merged of mergeByTime(sources)) {
      if ('ended' in merged) this.endInput(merged.ended);
      else for (const packet of merged.packets) this.push(packet);
      await this.observer.idle?.();
      if (this.isStopped) break;
    }
    this.pipeline.end();
    await this.observer.idle?.();
  }

  stop(): void {
    this.isStopped = true;
  }

  private push(packet: Packet): void {
    if (this.isStopped) return;
    const { duration } = this.options;
    if (duration !== undefined && packet.time !== null) {
      const start = packet.route.dated ? (this.pipeline.epoch ?? packet.time) : 0;
      if (packet.time - start > duration) return this.stop();
    }
    this.observer.packet?.(packet);
    this.pipeline.push(packet);
  }

  private take(record: CaptureRecord): void {
    if (this.shownCount === this.options.count) return;
    this.reports.get(record.route.input)?.found(record);
    if (this.shows !== null && !this.shows(record)) return;
    this.observer.record?.(record);
    if (++this.shownCount === this.options.count) this.stop();
  }

  /** An input inside a recording keeps its name, unless another input has that. */
  private adopt(name: string, report: InputReport): string {
    const input = (this.reports.get(name) ?? report) === report ? name : `${name} in ${report.input}`;
    this.reports.set(input, report);
    return input;
  }

  private endInput(name: string): void {
    const report = this.reports.get(name);
    for (const [input, owner] of this.reports) {
      if (owner === report) this.push(makePacket('end', makeRoute({ input }), null));
    }
    report?.end();
  }

  private async *counted(source: ByteSource): AsyncGenerator<Uint8Array> {
    for await (const chunk of source.chunks()) {
      this.bytesRead += chunk.length;
      yield chunk;
    }
  }
}
