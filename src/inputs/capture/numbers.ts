// Unsigned numbers, big-endian unless told. A DataView would cost an object for each chunk and frame.

export function u16(bytes: Uint8Array, at: number, isLittle = false): number {
  return isLittle ? bytes[at] | (bytes[at + 1] << 8) : (bytes[at] << 8) | bytes[at + 1];
}

export function u32(bytes: Uint8Array, at: number, isLittle = false): number {
  return isLittle
    ? (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0
    : ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) >>> 0;
}

export function i64(bytes: Uint8Array, at: number, isLittle = false): bigint {
  return new DataView(bytes.buffer, bytes.byteOffset + at, 8).getBigInt64(0, isLittle);
}

const YEAR_10000 = 253_402_300_800;

/** A 64-bit timestamp can lie beyond any date that can be shown. */
export function dateOrZero(seconds: number): number {
  return seconds >= 0 && seconds < YEAR_10000 ? seconds : 0;
}
