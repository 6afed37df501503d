import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { parse } from 'pcap-parser';
import { causeOf, counted, errorCode, finding, UserError } from '../../core/index.js';
import { LinkDecoder } from '../capture/index.js';
import { plainBytes } from '../chunks.js';
import { liveTime } from './live-clock.js';
import type { LiveInput, LiveSink } from './live-input.js';
import { droppedPackets, explainFailure, NO_SNIFFER, SNIFFERS, type Sniffer } from './sniffers.js';

type Child = ChildProcessByStdio<null, Readable, Readable>;

const GRACE_MILLISECONDS = 1000;
const LONGEST_LOG = 8192;

/** A network or USB interface, sniffed through dumpcap or tcpdump. */
export class InterfaceInput implements LiveInput {
  readonly name: string;
  /** The kernel hands dumpcap its packets in batches, a quarter of a second apart. */
  readonly latency = 0.6;
  private child: Child | null = null;
  private closed: Promise<unknown> = Promise.resolve();
  private isStopping = false;

  constructor(
    private readonly device: string,
    private readonly captureFilter: string | undefined,
  ) {
    this.name = `interface ${device}`;
  }

  /** Either tool may be the one that is installed, or that has the permission. */
  async start(sink: LiveSink): Promise<string> {
    let failure: UserError | null = null;
    for (const sniffer of SNIFFERS) {
      try {
        await this.sniff(sniffer, sink);
        return `on ${this.name}, through ${sniffer.program}`;
      } catch (error) {
        if (error instanceof UserError) failure ??= error;
        else if (errorCode(error) !== 'ENOENT')
          failure ??= explainFailure(sniffer, this.device, causeOf(error));
      }
    }
    throw failure ?? new UserError(NO_SNIFFER);
  }

  async stop(): Promise<void> {
    this.isStopping = true;
    this.child?.kill('SIGTERM');
    const force = setTimeout(() => this.child?.kill('SIGKILL'), GRACE_MILLISECONDS);
    await this.closed;
    clearTimeout(force);
  }

  private async sniff(sniffer: Sniffer, sink: LiveSink): Promise<void> {
    const child = spawn(sniffer.program, sniffer.parameters(this.device, this.captureFilter), {
      stdio: ['ignore', 'pipe', 'pipe'],
      env: { ...process.env, SYXRAY_SECRET: undefined, LC_ALL: 'C' },
    });
    await once(child, 'spawn');
    this.child = child;
    process.once('exit', () => child.kill());
    const decoder = this.decode(child, sink);
    let log = '';
    let isReady = false;
    await new Promise<void>((resolve, reject) => {
      child.stderr.setEncoding('utf8').on('data', (text: string) => {
        log = (log + text).slice(-LONGEST_LOG);
        if ((isReady ||= sniffer.ready.test(log))) resolve();
      });
      this.closed = once(child, 'close').then(([status]) => {
        const failure = explainFailure(sniffer, this.device, log);
        if (!isReady) return reject(failure);
        this.finish(decoder, droppedPackets(log));
        sink.take(decoder.take());
        // Ctrl-C reaches the tool as well, which then ends in good order.
        sink.end(this.isStopping || status === 0 ? undefined : failure);
      });
    });
  }

  private decode(child: Child, sink: LiveSink): LinkDecoder {
    const decoder = new LinkDecoder({
      input: this.name,
      isStream: true,
      skipped: (noun, count) => sink.skipped(noun, count),
      notice: (text) => sink.notice(text),
    });
    let linkType = 0;
    const parser = parse(child.stdout)
      .on('globalHeader', ({ linkLayerType }) => {
        linkType = linkLayerType & 0xffff;
        decoder.isLittleEndian = parser.endianness === 'LE';
      })
      .on('packet', ({ header, data }) => {
        decoder.decode(
          linkType,
          header.timestampSeconds + header.timestampMicroseconds / 1e6,
          plainBytes(data),
        );
      })
      .on('error', (error) =>
        sink.end(new UserError(`cannot read the capture of ${this.device}: ${error.message}`)),
      );
    child.stdout.on('data', () => sink.take(decoder.take()));
    return decoder;
  }

  private finish(decoder: LinkDecoder, dropped: number): void {
    decoder.finish();
    if (dropped === 0) return;
    decoder.advance(liveTime());
    const text = `The kernel dropped ${counted(dropped, 'packet')} during this capture, so a loss shown may be the tap's own`;
    decoder.report(finding('error', 'input.overrun', text));
  }
}
