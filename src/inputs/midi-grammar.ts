import { FIRST_REAL_TIME, isChannelStatus, messageLength, SYSEX_END, SYSEX_START } from '../core/index.js';

const UNDEFINED_STATUSES = [0xf4, 0xf5, 0xf9, 0xfd];
const SYSTEM_RESET = 0xff;

/** Follows bytes as MIDI messages and counts what does not fit, to tell MIDI from what only looks like it. */
export class MidiGrammar {
  faults = 0;
  /** How many data bytes the latest message still lacks. */
  owed = 0;
  private runningStatus = 0;
  private isInSysex = false;
  private zeros = 0;

  /** The same state, with no faults yet. */
  fork(): MidiGrammar {
    return Object.assign(new MidiGrammar(), this, { faults: 0 });
  }

  take(byte: number): void {
    this.zeros = byte === 0 ? this.zeros + 1 : 0;
    if (UNDEFINED_STATUSES.includes(byte) || byte === SYSTEM_RESET) this.faults++;
    if (byte >= FIRST_REAL_TIME) return;
    if (byte >= 0x80) return this.takeStatus(byte);
    if (this.isInSysex) return;
    if (this.owed === 0 && this.runningStatus !== 0) this.owed = messageLength(this.runningStatus) - 1;
    // Padding after any status byte would pass for endless running status.
    if (this.owed === 0 || this.zeros > 4) this.faults++;
    this.owed = Math.max(0, this.owed - 1);
  }

  private takeStatus(status: number): void {
    if (this.owed > 0 || (status === SYSEX_END && !this.isInSysex)) this.faults++;
    this.isInSysex = status === SYSEX_START;
    this.runningStatus = isChannelStatus(status) ? status : 0;
    this.owed = messageLength(status) - 1;
  }
}

/** So many whole messages in a row, each with its status byte, seldom come about by chance. */
const TELLING_MESSAGES = 3;
const MOST_STRAY_BYTES = 16;

/** Where the channel messages lie that open a stretch, after any stray data bytes; null if none do. */
export function openingMessages(bytes: Uint8Array, from: number, to: number): [number, number] | null {
  const stray = bytes.subarray(from, Math.min(to, from + MOST_STRAY_BYTES)).findIndex((byte) => byte >= 0x80);
  if (stray < 0) return null;
  const start = from + stray;
  const grammar = new MidiGrammar();
  let [messages, end] = [0, start];
  for (let at = start; at < to && grammar.faults === 0; at++) {
    grammar.take(bytes[at]);
    if (grammar.faults > 0 || grammar.owed > 0) continue;
    const hasStatus = isChannelStatus(bytes[end]);
    if (!hasStatus && messages < TELLING_MESSAGES) return null;
    messages++;
    end = at + 1;
  }
  // A start that is free to move fits more often, so it takes one more.
  return messages >= TELLING_MESSAGES + Math.sign(stray) ? [start, end] : null;
}
