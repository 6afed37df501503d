import { inferChecksum, type ChecksumResult } from './checksum.js';
import { bodyStart, groupedBy, headerEnd, makerOf, type Specimen } from './specimens.js';

/** A byte with more values than this is a number, not a kind of message. */
const MOST_KINDS = 32;
/** A command may share its byte with a channel, but with nothing that has more values. */
const CHANNELS = 16;

export interface Family {
  readonly specimens: readonly Specimen[];
  readonly checksum: ChecksumResult;
}

type Parts = (readonly Specimen[])[];

/** Sorts messages into like ones: by maker, then by the header bytes that decide the length or the checksum. */
export function families(specimens: readonly Specimen[]): Family[] {
  return groupedBy(specimens, makerOf).flatMap((ofMaker) => divide(ofMaker, bodyStart(ofMaker[0])));
}

function divide(specimens: readonly Specimen[], from: number): Family[] {
  const whole = { specimens, checksum: inferChecksum(specimens) };
  for (let at = from; at < headerEnd(specimens[0]); at++) {
    const kinds = kindsByLength(byByte(specimens, at));
    const isData = kinds.some((kind) => byByte(kind, at).length > CHANNELS);
    if (isData || kinds.length < 2 || kinds.length > MOST_KINDS) continue;
    const parts = kinds.flatMap((kind) => divide(kind, at + 1));
    return explained(parts) >= explained([whole]) ? parts : [whole];
  }
  return explained([whole]) === specimens.length ? [whole] : divideForChecksum(whole);
}

/** Two kinds of message may be as long as each other, and only one of them have a checksum. */
function divideForChecksum(whole: Family): Family[] {
  const { specimens } = whole;
  const ways: Parts[] = [];
  for (let at = bodyStart(specimens[0]); at < headerEnd(specimens[0]); at++) ways.push(byByte(specimens, at));
  ways.push(groupedBy(specimens, ({ bytes }) => bytes.length));
  const usable = ways.filter(({ length }) => length > 1 && length <= MOST_KINDS);
  const attempts = usable.flat().length;
  let best = [whole];
  for (const way of usable) {
    const parts = way.map((part) => ({ specimens: part, checksum: inferChecksum(part, attempts) }));
    if (explained(parts) > explained(best)) best = parts;
  }
  return best;
}

function explained(parts: readonly Family[]): number {
  return parts.reduce((sum, { checksum }) => sum + (typeof checksum === 'string' ? 0 : checksum.matches), 0);
}

function byByte(specimens: readonly Specimen[], at: number): Parts {
  return groupedBy(specimens, ({ bytes }) => bytes[at]);
}

/** Joins the parts that have a length in common: a channel or a patch number does not change the length. */
function kindsByLength(parts: Parts): Parts {
  let kinds: { lengths: Set<number>; specimens: readonly Specimen[] }[] = [];
  for (const part of parts) {
    const lengths = [...new Set(part.map(({ bytes }) => bytes.length))];
    const related = kinds.filter((kind) => lengths.some((length) => kind.lengths.has(length)));
    kinds = kinds.filter((kind) => !related.includes(kind));
    kinds.push({
      lengths: new Set([...lengths, ...related.flatMap((kind) => [...kind.lengths])]),
      specimens: part.concat(...related.map((kind) => kind.specimens)),
    });
  }
  return kinds.map(({ specimens }) => specimens.toSorted((a, b) => a.n - b.n));
}
