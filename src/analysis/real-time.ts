import { FIRST_REAL_TIME, type CaptureRecord } from '../core/index.js';

export const CLOCK = 0xf8;
export const ACTIVE_SENSING = 0xfe;
const UMP_SYSTEM = 1;

/** The status of a real-time message, whether bare or in a UMP; null for any other record. */
export function realTimeStatus({ kind, bytes }: CaptureRecord): number | null {
  if (kind !== 'message') return null;
  const isWrapped = bytes.length === 4 && bytes[0] >> 4 === UMP_SYSTEM;
  const status = isWrapped ? bytes[1] : bytes.length === 1 ? bytes[0] : 0;
  return status >= FIRST_REAL_TIME ? status : null;
}
