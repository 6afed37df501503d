export const SYSEX_START = 0xf0;
export const SYSEX_END = 0xf7;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

export type ByteParts = readonly (number | string | ArrayLike<number>)[];

/** Builds a message from numbers, lists and hex strings: `bytesOf('F0 7E', device, data, 'F7')`. */
export function bytesOf(...parts: ByteParts): Uint8Array {
  return joinBytes(
    parts.map((part) => {
      if (typeof part === 'number') return [part];
      if (typeof part !== 'string') return part;
      if (!/^\s*([0-9a-f]{2}\s*)*$/i.test(part)) throw new Error(`Not pairs of hex digits: ${part}`);
      return (part.match(/\S\S/g) ?? []).map((pair) => parseInt(pair, 16));
    }),
  );
}

export function joinBytes(parts: readonly ArrayLike<number>[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** The character codes of `text`, cut or padded with spaces to `length`. */
export function asciiBytes(text: string, length = text.length): number[] {
  return Array.from(text.padEnd(length).slice(0, length), (character) => character.charCodeAt(0));
}

export function hasBytesAt(bytes: Uint8Array, at: number, expected: ArrayLike<number>): boolean {
  for (let index = 0; index < expected.length; index++) {
    if (bytes[at + index] !== expected[index]) return false;
  }
  return true;
}

/** The number in `count` digits of `bits` bits, one digit a byte, most significant first. */
export function readHighFirst(bytes: Uint8Array, at: number, count: number, bits: number): number {
  const base = 1 << bits;
  let value = 0;
  // Shifts keep a small number an integer in V8, which makes it a much quicker key and index.
  if (count * bits <= 30) {
    for (let index = 0; index < count; index++) value = (value << bits) | (bytes[at + index] & (base - 1));
    return value;
  }
  for (let index = 0; index < count; index++) value = value * base + (bytes[at + index] & (base - 1));
  return value;
}

export function readLowFirst(bytes: Uint8Array, at: number, count: number, bits: number): number {
  const base = 1 << bits;
  let value = 0;
  for (let index = count - 1; index >= 0; index--) value = value * base + (bytes[at + index] & (base - 1));
  return value;
}

export function writeLowFirst(value: number, count: number, bits: number): number[] {
  const base = 2 ** bits;
  const digits: number[] = [];
  for (let rest = Math.floor(value); digits.length < count; rest = Math.floor(rest / base))
    digits.push(rest % base);
  return digits;
}

export function writeHighFirst(value: number, count: number, bits: number): number[] {
  return writeLowFirst(value, count, bits).reverse();
}

/** Bytes that grow at the end, without a copy for each addition. */
export class ByteBuffer {
  length = 0;
  private store = new Uint8Array(64);

  add(byte: number): void {
    this.reserve(1);
    this.store[this.length++] = byte;
  }

  addRange(bytes: Uint8Array, from = 0, to = bytes.length): void {
    this.reserve(to - from);
    if (to - from > 32) this.store.set(bytes.subarray(from, to), this.length);
    else for (let at = from; at < to; at++) this.store[this.length + at - from] = bytes[at];
    this.length += to - from;
  }

  /** Hands the bytes over and starts again. */
  take(): Uint8Array {
    const bytes = this.store.slice(0, this.length);
    this.length = 0;
    if (this.store.length > 65536) this.store = new Uint8Array(64);
    return bytes;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.store.length) return;
    const larger = new Uint8Array(Math.max(this.store.length * 2, this.length + count));
    larger.set(this.store.subarray(0, this.length));
    this.store = larger;
  }
}
