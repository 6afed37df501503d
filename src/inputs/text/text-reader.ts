import { finding, type Packet } from '../../core/index.js';
import { FILE_LIMITS, inMebibytes } from '../limits.js';
import { logReaders } from '../logs/index.js';
import { Collector, UNREADABLE, type LineReader, type TextContext } from './collector.js';
import type { Encoding } from './encoding.js';
import { HexDump } from './hex-dump.js';
import { HexText } from './hex-text.js';
import { LineSplitter, type Line } from './lines.js';

/** A line that is whole although its end has not come: amidi ends a line only when the next begins. */
const WHOLE_MESSAGE = /^(\d+\.\d{9}\))?( *[\dA-F]{2})+ ?$/i;

/** Text in, packets out. Each line is read by the layout that it fits, so a forum post may mix them. */
export class TextReader {
  private readonly splitter: LineSplitter;
  private readonly out: Collector;
  private readonly hexText: HexText;
  private readonly hexDump: HexDump;
  private readonly layouts: readonly LineReader[];
  private current: LineReader | null = null;
  private hasPackets = false;

  constructor(encoding: Encoding, file: TextContext) {
    this.splitter = new LineSplitter(encoding);
    this.out = new Collector(file);
    this.hexText = new HexText(this.out);
    this.hexDump = new HexDump(this.out, () => !this.hexText.isInSysex);
    this.layouts = [...logReaders(this.out), this.hexDump];
  }

  push(chunk: Uint8Array): Packet[] {
    return this.read(this.splitter.push(chunk));
  }

  /** A pipe has fallen silent. */
  pause(): Packet[] {
    this.hexDump.pause();
    const isWhole = this.current !== this.hexDump && WHOLE_MESSAGE.test(this.splitter.unfinished);
    return this.read(isWhole ? this.splitter.flush() : []);
  }

  end(): Packet[] {
    const packets = this.read(this.splitter.flush());
    this.current?.finish?.();
    return packets.concat(this.read([]));
  }

  /** False while no line has had bytes or been a logger's. */
  get hasFoundAny(): boolean {
    return this.hasPackets || this.current !== null;
  }

  private read(lines: Line[]): Packet[] {
    for (const layout of this.layouts) layout.survey?.(lines);
    for (const line of lines) this.take(line);
    const packets = this.out.takePackets();
    this.hasPackets ||= packets.length > 0;
    return packets;
  }

  private take(line: Line): void {
    if (line.extent === 'too-long') {
      this.current?.finish?.();
      const text = `Line ${line.number} is longer than the limit of ${inMebibytes(FILE_LIMITS.textLine)}, and is left out`;
      return this.out.emit('midi', finding('error', 'limit.exceeded', text));
    }
    if (line.text.trim() === '' || (this.current === null && this.hexText.takePlain(line))) return;
    if (line.extent === 'whole' && this.current?.take(line)) return;
    this.current?.finish?.();
    const layout =
      line.extent === 'whole' && this.layouts.find((other) => other !== this.current && other.take(line));
    if (!layout) return this.hexText.take(line);
    this.current = layout;
    this.hexText.isInLog = true;
  }
}

/** The first place where the text could not be read with certainty. */
export function firstDoubt(packets: readonly Packet[]): string | null {
  return packets.find(({ fault }) => fault?.code === UNREADABLE)?.fault?.text.replace(/^L/, 'l') ?? null;
}
