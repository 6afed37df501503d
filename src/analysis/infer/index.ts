import { hex } from '../../core/index.js';
import { without, type ChecksumResult } from './checksum.js';
import { families, type Family } from './grouping.js';
import { findLayout, type Layout } from './layout.js';
import { headerEnd, withoutRepeats, type Specimen } from './specimens.js';

export { LEAST_WITNESSES, ruleName, type InferredChecksum } from './checksum.js';
export type { Region } from './layout.js';
export { INFER_LIMITS, Specimens } from './specimens.js';

const LONGEST_PREFIX = 10;

/** What a group of like messages gives away. */
export interface Group extends Layout {
  /** The bytes that they all begin with; `??` for a header byte that varies. */
  readonly prefix: string;
  readonly manufacturer: string | null;
  readonly messages: number;
  readonly distinct: number;
  readonly length: { readonly min: number; readonly max: number };
  readonly checksum: ChecksumResult;
}

/** The largest group comes first. */
export function infer(specimens: readonly Specimen[]): Group[] {
  return families(specimens)
    .sort((a, b) => b.specimens.length - a.specimens.length || a.specimens[0].n - b.specimens[0].n)
    .map(describe);
}

function describe({ specimens, checksum }: Family): Group {
  const isFound = typeof checksum !== 'string';
  const sound = isFound ? without(specimens, checksum.misfits) : specimens;
  const distinct = withoutRepeats(specimens).length;
  const lengths = specimens.map(({ bytes }) => bytes.length);
  return {
    prefix: prefixOf(sound, distinct > 1 ? LONGEST_PREFIX : headerEnd(sound[0])),
    manufacturer: specimens[0].manufacturer,
    messages: specimens.length,
    distinct,
    length: { min: Math.min(...lengths), max: Math.max(...lengths) },
    checksum,
    ...(distinct > 1
      ? findLayout(sound, isFound ? checksum.offsetFromEnd : 1)
      : { regions: [], varying: [] }),
  };
}

function prefixOf(specimens: readonly Specimen[], most: number): string {
  const [first] = specimens;
  const pairs: string[] = [];
  for (let at = 0; at < Math.min(most, first.bytes.length - 1); at++) {
    const isShared = specimens.every(({ bytes }) => bytes[at] === first.bytes[at]);
    if (at >= headerEnd(first) && (!isShared || pairs.at(-1) === '??')) break;
    pairs.push(isShared ? hex(first.bytes[at]) : '??');
  }
  return pairs.join(' ').replace(/( \?\?)+$/, '');
}
