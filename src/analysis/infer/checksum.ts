import { RULES } from './rules.js';
import { search, type Fit, type Hypothesis } from './search.js';
import { contentOf, groupedBy, withoutRepeats, type Specimen } from './specimens.js';

/** With fewer different checksums, even a perfect fit does not reach `CHANCE.weak`. */
export const LEAST_WITNESSES = 4;
const CHANCE = { weak: 1e-4, good: 1e-6, strong: 1e-9 };

export interface InferredChecksum extends Hypothesis {
  readonly matches: number;
  readonly misfits: readonly Specimen[];
  readonly witnesses: number;
  readonly tried: number;
  /** An upper bound on the chance that some hypothesis would fit so well by luck. */
  readonly chance: number;
  readonly strength: keyof typeof CHANCE;
  /** Starts and rules that fit just as well. */
  readonly otherStarts: readonly number[];
  readonly otherRules: readonly string[];
  /** The covered offsets that change from message to message: the first two, at most. */
  readonly changing: readonly number[];
}

export type ChecksumResult = InferredChecksum | 'too-few' | 'no-fit';

export function ruleName({ rule, constant }: Hypothesis): string {
  return (constant === 0 ? undefined : rule.seeded?.name) ?? rule.name;
}

/** `attempts`: on how many ways of grouping these messages the search is being run. */
export function inferChecksum(specimens: readonly Specimen[], attempts = 1): ChecksumResult {
  const distinct = withoutRepeats(specimens);
  if (distinct.length < LEAST_WITNESSES) return 'too-few';
  const { fits, trials, ...searched } = search(distinct);
  const tried = searched.tried * attempts;
  const ranked = fits.filter(({ chance }) => chance * tried < CHANCE.weak).sort(byMerit);
  const best = ranked.at(0);
  if (best === undefined) return fits.length > 0 && trials <= LEAST_WITNESSES ? 'too-few' : 'no-fit';

  const misfits = withRepeats(best.misfits, specimens);
  const changing = changingOffsets(without(specimens, misfits), best);
  if (changing.length === 1 && isEcho(best, changing[0], without(distinct, best.misfits))) return 'no-fit';

  const equals = ranked.filter(
    (fit) =>
      cost(fit) === cost(best) &&
      (fit.constant === 0) === (best.constant === 0) &&
      fit.rule.width === best.rule.width &&
      fit.offsetFromEnd === best.offsetFromEnd,
  );
  const chance = best.chance * tried;
  return {
    ...best,
    matches: specimens.length - misfits.length,
    misfits,
    tried,
    chance,
    strength:
      changing.length < 2 || chance >= CHANCE.good ? 'weak' : chance < CHANCE.strong ? 'strong' : 'good',
    otherStarts: equals
      .filter(({ rule, from }) => rule === best.rule && from !== best.from)
      .map(({ from }) => from)
      .sort((a, b) => a - b),
    otherRules: [...new Set(equals.filter(({ rule }) => rule !== best.rule).map(ruleName))],
    changing,
  };
}

/** A start value is as much of an excuse as one damaged message. */
function cost({ misfits, constant }: Fit): number {
  return misfits.length + (constant === 0 ? 0 : 1);
}

function byMerit(a: Fit, b: Fit): number {
  return (
    cost(a) - cost(b) ||
    Math.sign(a.constant) - Math.sign(b.constant) ||
    RULES.indexOf(a.rule) - RULES.indexOf(b.rule) ||
    a.offsetFromEnd - b.offsetFromEnd ||
    // Leading zeros are likelier an address than a command; a start value stands in for all constant bytes.
    (a.constant === 0 ? a.from - b.from : b.from - a.from)
  );
}

export function without(specimens: readonly Specimen[], unwanted: readonly Specimen[]): Specimen[] {
  const set = new Set(unwanted);
  return specimens.filter((specimen) => !set.has(specimen));
}

function withRepeats(some: readonly Specimen[], all: readonly Specimen[]): Specimen[] {
  if (some.length === 0) return [];
  const wanted = new Set(some);
  const sets = groupedBy(all, contentOf).filter(([first]) => wanted.has(first));
  return sets.flat().sort((a, b) => a.n - b.n);
}

function changingOffsets(specimens: readonly Specimen[], { from, offsetFromEnd }: Hypothesis): number[] {
  const covered = ({ bytes }: Specimen, at: number): number =>
    at < bytes.length - offsetFromEnd ? bytes[at] : -1;
  const end = Math.max(...specimens.map(({ bytes }) => bytes.length)) - offsetFromEnd;
  const offsets: number[] = [];
  for (let at = from; at < end && offsets.length < 2; at++) {
    if (specimens.some((specimen) => covered(specimen, at) !== covered(specimens[0], at))) offsets.push(at);
  }
  return offsets;
}

/** A value that is sent twice, or two counters in step, pass for the sum of one byte. */
function isEcho(
  { constant, offsetFromEnd }: Hypothesis,
  offset: number,
  specimens: readonly Specimen[],
): boolean {
  return constant !== 0 || specimens.every(({ bytes }) => bytes[offset] === bytes.at(-offsetFromEnd));
}
