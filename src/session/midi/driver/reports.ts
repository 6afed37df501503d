import { NO_BYTES, type Finding } from '../../../core/index.js';
import { steadyTime } from '../../../inputs/live/live-clock.js';
import type { Ends, Report } from '../jobs.js';

export function report(message: Report): void {
  if (process.connected) process.send?.(message, undefined, undefined, () => {});
}

export function reportBytes(ends: Ends, bytes: Uint8Array, time = steadyTime()): void {
  report({ kind: 'heard', ends, steadyTime: time, bytes, fault: null });
}

export function reportFinding(ends: Ends, fault: Finding): void {
  report({ kind: 'heard', ends, steadyTime: steadyTime(), bytes: NO_BYTES, fault });
}
