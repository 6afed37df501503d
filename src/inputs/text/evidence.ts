import { FIRST_REAL_TIME, SYSEX_END, SYSEX_START, type Packet } from '../../core/index.js';
import { MidiGrammar } from '../midi-grammar.js';

/** So many data bytes after an F0 are seldom a hash or a table of something else. */
const TELLING_SYSEX_DATA = 7;
/** As people paste the start of a SysEx, or the end of a recording. */
const SYSEX_IN_PAIRS = /\bF0(?: [0-7][\dA-F]){2}\b/i;
const ONLY_PAIRS = /^\s*[\dA-F]{2}(?: [\dA-F]{2}){2,64}\s*$/i;

/** Weighs whether a text is about MIDI. Any long prose has a few words and numbers that spell messages. */
export class Evidence {
  linesWithBytes = 0;
  /** Comments and empty lines do not count. */
  linesWithoutBytes = 0;
  /** A line is in the layout of a MIDI logger. */
  hasLog = false;
  /** A message is written byte by byte, as in `90 3C 40`. */
  hasTellingList = false;
  /** A whole SysEx, or bytes of another medium. */
  isCertain = false;

  private readonly grammar = new MidiGrammar();
  private firstByte: number | null = null;
  private statuses = 0;
  /** Of the open SysEx; null outside one. */
  private dataBytes: number | null = null;
  private hasTellingSysex = false;
  private hasLineOfPairs = false;

  get isMostlyBytes(): boolean {
    return this.linesWithBytes >= this.linesWithoutBytes;
  }

  get isLikely(): boolean {
    if (this.isCertain || this.statuses === 0) return this.isCertain;
    const { faults } = this.grammar;
    const fits = faults <= this.statuses / 16;
    if (this.hasLog) return true;
    if (!this.isMostlyBytes) return fits && (this.hasTellingList || this.hasTellingSysex);
    // Random bytes have a fault for most of their status bytes.
    const beginsWell = (this.firstByte ?? 0) >= 0x80 || (this.hasLineOfPairs && this.linesWithoutBytes === 0);
    const isDamaged = beginsWell && faults <= 4 + this.statuses / 4;
    return fits || isDamaged || this.hasTellingSysex;
  }

  takeSpelling(text: string): void {
    if (this.isCertain) return;
    this.hasTellingSysex ||= SYSEX_IN_PAIRS.test(text);
    this.hasLineOfPairs ||= ONLY_PAIRS.test(text);
  }

  take({ medium, bytes }: Packet): void {
    if (medium !== 'midi') this.isCertain ||= medium !== 'stray';
    else for (let at = 0; at < bytes.length && !this.isCertain; at++) this.takeByte(bytes[at]);
  }

  private takeByte(byte: number): void {
    // A recording may begin in the middle of a message.
    if (this.statuses > 0 || (byte >= 0x80 && byte !== SYSEX_END)) this.grammar.take(byte);
    this.firstByte ??= byte;
    if (byte < 0x80) {
      if (this.dataBytes !== null && ++this.dataBytes >= TELLING_SYSEX_DATA) this.hasTellingSysex = true;
      return;
    }
    this.statuses++;
    this.isCertain = byte === SYSEX_END && (this.dataBytes ?? 0) > 0;
    if (byte < FIRST_REAL_TIME) this.dataBytes = byte === SYSEX_START ? 0 : null;
  }
}
