import { FIRST_REAL_TIME, isChannelStatus, messageLength, SYSEX_END } from '../core/index.js';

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
    this.isInSysex = status === 0xf0;
    this.runningStatus = isChannelStatus(status) ? status : 0;
    this.owed = messageLength(status) - 1;
  }
}
