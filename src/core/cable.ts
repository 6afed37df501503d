import type { CaptureRecord } from './record.js';

/** A MIDI cable runs at 31,250 baud, with ten bits to a byte. */
export const CABLE_BYTES_PER_SECOND = 3125;

export function cableTime(byteCount: number): number {
  return byteCount / CABLE_BYTES_PER_SECOND;
}

/** Seconds from the end of one message to the start of the next, on a cable; null if that is not known. */
export function pauseBetween(previous: CaptureRecord, next: CaptureRecord): number | null {
  if (previous.time === null || next.time === null || previous.wasHeld || next.wasHeld) return null;
  const interval = next.time - previous.time;
  const pause = interval - cableTime(next.bytes.length);
  // No cable is that fast, so these times mark the hand-over to one, and it is the earlier message that fills it.
  return pause >= 0 ? pause : Math.max(0, interval - cableTime(previous.bytes.length));
}
