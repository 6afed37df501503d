import { grouped, hexNumber } from './wording.js';

export interface ChecksumRule {
  readonly name: string;
  /** How many bytes the checksum takes; 1 if absent. A wider one is its wire bytes as one big-endian number. */
  readonly width?: number;
  compute(bytes: Uint8Array, from: number, to: number): number;
  /** The arithmetic in a sentence or two, for someone who wants to redo it by hand. */
  explain(bytes: Uint8Array, from: number, to: number): string;
}

/** Which bytes a checksum covers. */
export interface Coverage {
  readonly from: number;
  /** The checksum's own offset, if absent. */
  readonly to?: number;
  /** Why the rule is not certain. A mismatch is then `unverified`, with a note, and never `bad`. */
  readonly doubt?: string;
}

export interface ChecksumVerdict {
  readonly status: 'ok' | 'bad' | 'unverified';
  /** Null where the message ends before its checksum. */
  readonly offset: number | null;
  readonly length: number;
  readonly found: number | null;
  readonly expected: number | null;
  readonly rule: ChecksumRule | null;
  readonly from: number;
  readonly to: number;
}

function total(bytes: Uint8Array, from: number, to: number): number {
  let sum = 0;
  for (let at = from; at < to; at++) sum += bytes[at];
  return sum;
}

function explainRemainder(sum: number): string {
  return `The covered bytes add up to ${grouped(sum)}. ${grouped(sum)} mod 128 = ${sum % 128}`;
}

/** The covered bytes and the checksum add up to a multiple of 128. */
export const negatedSum: ChecksumRule = {
  name: 'negated-sum',
  compute: (bytes, from, to) => -total(bytes, from, to) & 0x7f,
  explain(bytes, from, to) {
    const sum = total(bytes, from, to);
    const checksum = -sum & 0x7f;
    return checksum === 0
      ? `${explainRemainder(sum)}, so the checksum is 00h (never 80h).`
      : `${explainRemainder(sum)}, and 128 − ${sum % 128} = ${checksum} = ${hexNumber(checksum)}.`;
  },
};

/** The low seven bits of the sum. */
export const plainSum: ChecksumRule = {
  name: 'sum',
  compute: (bytes, from, to) => total(bytes, from, to) & 0x7f,
  explain(bytes, from, to) {
    const sum = total(bytes, from, to);
    return `${explainRemainder(sum)} = ${hexNumber(sum % 128)}.`;
  },
};

export const exclusiveOr: ChecksumRule = {
  name: 'xor',
  compute(bytes, from, to) {
    let result = 0;
    for (let at = from; at < to; at++) result ^= bytes[at];
    return result & 0x7f;
  },
  explain(bytes, from, to) {
    const first = Array.from(bytes.subarray(from, Math.min(to, from + 4)), (byte) => hexNumber(byte));
    const chain = [...first, ...(to - from > 4 ? ['…', hexNumber(bytes[to - 1])] : [])].join(' xor ');
    return `The XOR of the covered bytes: ${chain || 'nothing'} = ${hexNumber(exclusiveOr.compute(bytes, from, to))}.`;
  },
};
