// The spec says neither how eight bits become seven, nor whether the checksum counts a block's numbers.
import {
  bitStream,
  hexNumber,
  Memory,
  sevenInEight,
  type ChecksumRule,
  type Message,
  type Packing,
} from '../../src/core/index.js';
import { TYPE_OFFSET } from './protocol.js';

export interface Reading {
  readonly name: string;
  readonly packing: Packing;
  readonly rule: ChecksumRule;
}

const PACKINGS: readonly Omit<Reading, 'rule'>[] = [
  ...(['before', 'after'] as const).flatMap((spareByte) =>
    ([0, 6] as const).map((firstBit) => ({
      name: `top bits ${spareByte} each seven bytes, the first in bit ${firstBit}`,
      packing: sevenInEight({ spareByte, firstBit, movedBit: 'top' }),
    })),
  ),
  { name: 'one stream of bits', packing: bitStream },
];

/** The likeliest first. */
export const READINGS: readonly Reading[] = [false, true].flatMap((countsNumbers) =>
  PACKINGS.map((candidate) => ({ ...candidate, rule: checksumRule(candidate.packing, countsNumbers) })),
);

/** The readings that fitted the earlier blocks, and how many differing checksums bore them out. */
interface Evidence {
  readonly readings: readonly Reading[];
  readonly blocks: number;
  readonly lastChecksum: number;
}

const EVIDENCE = new Memory<Evidence>();
/** A wrong reading passes one checksum in 128, so this many settle it. */
const BLOCKS_THAT_SETTLE = 8;
/** After this many, a block that fits only a rival is likelier to be damaged than to prove them wrong. */
const BLOCKS_THAT_COUNT = 2;

export interface Choice {
  readonly reading: Reading;
  /** What was assumed, and on what grounds. */
  readonly account: string;
  /** Why a wrong checksum would prove nothing. */
  readonly doubt?: string;
}

function checksumRule(packing: Packing, countsNumbers: boolean): ChecksumRule {
  const total = (bytes: Uint8Array, to: number): number => {
    // The data is whole groups of eight; the bytes left over are the block's numbers.
    const dataStart = TYPE_OFFSET + 1 + ((to - TYPE_OFFSET - 1) % 8);
    const lead = bytes.subarray(TYPE_OFFSET, countsNumbers ? dataStart : TYPE_OFFSET + 1);
    return sum(lead) + sum(packing.unpack(bytes.subarray(dataStart, to)));
  };
  return {
    name: 'unpacked-sum',
    compute: (bytes, _, to) => total(bytes, to) & 0x7f,
    explain(bytes, _, to) {
      const all = total(bytes, to);
      const lead = countsNumbers ? 'The packet type, the numbers after it' : 'The packet type';
      return `${lead} and the unpacked data add up to ${all}. ${all} mod 128 = ${all % 128} = ${hexNumber(all % 128)}.`;
    },
  };
}

function sum(bytes: Uint8Array): number {
  return bytes.reduce((total, byte) => total + byte, 0);
}

/** Picks the reading of a block of the right length. */
export function chooseReading(message: Message, paddingBytes: number): Choice {
  const { bytes } = message;
  const end = bytes.length - 2;
  const fitsChecksum = (reading: Reading): boolean =>
    reading.rule.compute(bytes, TYPE_OFFSET, end) === bytes[end];
  const fitsPadding = ({ packing }: Reading): boolean =>
    sum(packing.unpack(bytes.subarray(end - 8, end)).subarray(7 - paddingBytes)) === 0;

  const earlier = message.recall(EVIDENCE);
  let fitting = earlier?.readings.filter(fitsChecksum) ?? [];
  let blocks = (earlier?.blocks ?? 0) + (earlier?.lastChecksum === bytes[end] ? 0 : 1);
  if (fitting.length === 0) {
    if (earlier !== undefined && earlier.blocks >= BLOCKS_THAT_SETTLE) {
      const [reading] = earlier.readings;
      return { reading, account: `${reading.name}, which fitted the blocks before` };
    }
    if (earlier !== undefined && earlier.blocks >= BLOCKS_THAT_COUNT) {
      const [reading] = earlier.readings;
      const doubt = `the spec does not define the packing, and only ${earlier.blocks} blocks have borne this one out`;
      return { reading, account: `${reading.name}, which fitted the blocks before`, doubt };
    }
    // A checksum that fits where the padding speaks for another packing is chance.
    const padded = READINGS.filter(fitsPadding);
    fitting = (padded.length > 0 ? padded : READINGS).filter(fitsChecksum);
    blocks = 1;
  }
  if (fitting.length === 0) {
    const reading = earlier?.readings[0] ?? READINGS.find(fitsPadding) ?? READINGS[0];
    return {
      reading,
      account: `${reading.name}; a guess, as no likely packing fits the checksum`,
      doubt: 'the spec does not define the packing, and no likely one fits',
    };
  }

  const padded = fitting.filter(fitsPadding);
  const readings = padded.length > 0 ? padded : fitting;
  message.remember(EVIDENCE, { readings, blocks, lastChecksum: bytes[end] });
  const [reading] = readings;
  const others = new Set(readings.map(({ packing }) => packing)).size - 1;
  const grounds = padded.length > 0 ? 'fits' : 'fits the checksum but not the zero padding';
  const rivals = ['no other does', 'so does one other'][others] ?? `so do ${others} others`;
  return { reading, account: `${reading.name} (it ${grounds}; ${rivals})` };
}
