import { FIRST_REAL_TIME, LIMITS, SYSEX_END, SYSEX_START, type Medium } from '../core/index.js';
import { asBuffer, hasTagAt } from './chunks.js';
import { MidiGrammar, openingMessages } from './midi-grammar.js';

export interface Piece {
  readonly medium: Medium;
  readonly from: number;
  to: number;
}

/** The tag that begins each message of the sample protocol on SCSI. */
export const SCSI_TAG = 'SMDI';
/** After junk, an F0 without an F7 needs this many data bytes to count as a SysEx. */
const SHORTEST_CUT_SYSEX = 16;

/** TEST UNIT READY, REQUEST SENSE, RECEIVE, SEND and INQUIRY. */
const SCSI_OPERATIONS = [0x00, 0x03, 0x08, 0x0a, 0x12];
const SCSI_COMMAND_BYTES = 6;
/** How far in the first tag may lie, behind commands and their answers. */
const LATEST_SCSI_TAG = 512;

export function beginsWithScsiCommand(bytes: ArrayLike<number>): boolean {
  return bytes.length >= SCSI_COMMAND_BYTES && SCSI_OPERATIONS.includes(bytes[0]);
}

export function beginsWithScsi(bytes: Uint8Array): boolean {
  if (!beginsWithScsiCommand(bytes)) return hasTagAt(bytes, 0, SCSI_TAG);
  const tag = asBuffer(bytes.subarray(0, LATEST_SCSI_TAG)).indexOf(SCSI_TAG, SCSI_COMMAND_BYTES);
  // In a SysEx, or with more letters after it, the tag is only text.
  const isText = bytes.subarray(0, tag).includes(SYSEX_START) || bytes[tag + SCSI_TAG.length] >= 0x20;
  return tag >= 0 && !isText;
}

/** Tells the MIDI in a dump from the headers, padding and records that other programs put round it. */
export class DumpSplitter {
  private isScsi: boolean | null = null;
  /** All is MIDI up to the next F7, so that damage inside a SysEx is the framer's to report. */
  private isOpen = false;

  /** With `mayWait`, a short undecided end is left out, and is to be given again with what follows. */
  split(bytes: Uint8Array, mayWait: boolean): Piece[] {
    this.isScsi ??= beginsWithScsi(bytes);
    if (this.isScsi) return bytes.length === 0 ? [] : [{ medium: 'scsi', from: 0, to: bytes.length }];
    const pieces: Piece[] = [];
    for (let at = 0; at < bytes.length;) {
      const from = at;
      if (this.isOpen || startsSysex(bytes, at)) {
        at = this.endOfMessages(bytes, at);
        addPiece(pieces, 'midi', from, at);
        continue;
      }
      const { to, isJunk, hasStatus } = judgeGap(bytes, from);
      if (mayWait && bytes.length - to < SHORTEST_CUT_SYSEX && bytes.length - from < LIMITS.strayBytes) break;
      const [start, end] = isJunk ? (openingMessages(bytes, from, to) ?? [to, to]) : [from, to];
      addPiece(pieces, 'stray', from, start);
      if (start < end) addPiece(pieces, 'midi', start, end);
      addPiece(pieces, 'stray', end, (at = to));
      this.isOpen = to < bytes.length || (hasStatus && !isJunk);
    }
    return pieces;
  }

  private endOfMessages(bytes: Uint8Array, from: number): number {
    const last = lastOfMessages(bytes, from);
    this.isOpen = bytes[last] !== SYSEX_END;
    return last + 1;
  }
}

/** The first F7 that no F0 follows, or else the last byte. */
function lastOfMessages(bytes: Uint8Array, from: number): number {
  const last = bytes.length - 1;
  let at = from;
  while (at < last && (bytes[at] !== SYSEX_END || bytes[at + 1] === SYSEX_START)) at++;
  return at;
}

function addPiece(pieces: Piece[], medium: Medium, from: number, to: number): void {
  const last = pieces.at(-1);
  if (medium === 'midi' && last?.medium === medium) last.to = to;
  else if (medium === 'midi') pieces.push({ medium, from, to });
  else
    for (let at = from; at < to; at += LIMITS.strayBytes)
      pieces.push({ medium, from: at, to: Math.min(to, at + LIMITS.strayBytes) });
}

function startsSysex(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === SYSEX_START;
}

/** Finds the next SysEx, and judges what lies before it. */
function judgeGap(bytes: Uint8Array, from: number): { to: number; isJunk: boolean; hasStatus: boolean } {
  let at = from;
  while (at < bytes.length && bytes[at] < 0x80) at++;
  const leading = at - from;
  // A recording may begin in the middle of a message.
  const isTail = bytes[at] === SYSEX_END;
  const grammar = new MidiGrammar();
  grammar.faults = isTail || leading <= 2 ? 0 : leading;
  const isJunk = (): boolean =>
    grammar.faults + Math.sign(grammar.owed) > 1 && grammar.faults * 16 > at - from;
  let hasStatus = false;
  for (at += isTail ? 1 : 0; at < bytes.length; at++) {
    if (startsSysex(bytes, at) && (!isJunk() || isLikelySysex(bytes, at))) break;
    hasStatus ||= bytes[at] >= 0x80;
    if (startsSysex(bytes, at)) grammar.faults++;
    else grammar.take(bytes[at]);
  }
  return { to: at, isJunk: hasStatus && isJunk(), hasStatus };
}

function isLikelySysex(bytes: Uint8Array, from: number): boolean {
  const hasNoMaker = bytes[from + 1] === 0 && bytes[from + 2] === 0 && bytes[from + 3] === 0;
  let at = from + 1;
  while (at <= from + SHORTEST_CUT_SYSEX && (bytes[at] < 0x80 || bytes[at] === FIRST_REAL_TIME)) at++;
  if (hasNoMaker) return false;
  return at > from + SHORTEST_CUT_SYSEX || at === bytes.length || (bytes[at] === SYSEX_END && at > from + 2);
}
