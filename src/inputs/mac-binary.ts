import { readHighFirst } from '../core/index.js';

export const MAC_BINARY_HEADER = 128;

/** The length of the data fork if the bytes begin with a MacBinary header, which has no signature. */
export function macBinaryFork(head: Uint8Array): number | null {
  const nameLength = head[1];
  const isPrintable = (from: number, to: number): boolean => head.subarray(from, to).every((c) => c >= 0x20);
  const isHeader =
    head.length > MAC_BINARY_HEADER &&
    [0, 74, 82].every((at) => head[at] === 0) &&
    nameLength > 0 &&
    nameLength < 64 &&
    isPrintable(2, 2 + nameLength) &&
    isPrintable(65, 69) &&
    head[83] === 0;
  return isHeader ? readHighFirst(head, 83, 4, 8) : null;
}
