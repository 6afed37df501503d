import { PDU_TAG, readAscii } from '../../core/index.js';
import { u16 } from './numbers.js';

/** Wireshark's link type for a bare payload: tags, one of which names its dissector, and then the bytes. */
export function readExportedPdu(frame: Uint8Array): { dissector: string | null; payload: Uint8Array } {
  let dissector: string | null = null;
  let at = 0;
  while (at + 4 <= frame.length) {
    const tag = u16(frame, at);
    const from = at + 4;
    at = from + u16(frame, at + 2);
    if (tag === PDU_TAG.end) break;
    if (tag === PDU_TAG.dissector) dissector = readAscii(frame, from, at);
  }
  return { dissector, payload: frame.subarray(at) };
}
