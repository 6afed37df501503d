import {
  duration,
  grouped,
  type Conversation,
  type Outcome,
  type Severity,
  type Party,
  type Step,
} from '../../core/index.js';
import type { EndNames } from '../end-names.js';

/** One row of a ladder, whatever it is drawn in. */
export interface Rung {
  readonly kind: 'arrow' | 'event' | 'fold';
  /** The record, or a fold's first. */
  readonly n: number;
  readonly time: number | null;
  /** Seconds since the step before, in words. */
  readonly delta: string | null;
  readonly from: Party | null;
  readonly label: string;
  readonly fault: string | null;
}

/** A healthy run is folded when it has this many members besides its first and last. */
const FEWEST_FOLDED = 3;

export function rungsOf({ steps }: Conversation, isFolded = true): Rung[] {
  const rungs: Rung[] = [];
  const add = (from: number, to: number): void => {
    for (let at = from; at < to; at++) rungs.push(rungAt(steps, at));
  };
  for (let at = 0; at < steps.length;) {
    const end = isFolded ? endOfRun(steps, at) : at + 1;
    const starts = memberStarts(steps, at, end);
    if (starts.length < FEWEST_FOLDED + 2) {
      add(at, end);
    } else {
      const [second, last] = [starts[1], starts[starts.length - 1]];
      add(at, second);
      rungs.push({
        ...rungAt(steps, second),
        kind: 'fold',
        from: null,
        delta: null,
        label: describeRun(steps.slice(second, last)),
      });
      add(last, end);
    }
    at = end;
  }
  return rungs;
}

function rungAt(steps: readonly Step[], at: number): Rung {
  const { n, time, from, label, fault } = steps[at];
  const before = at > 0 ? steps[at - 1].time : null;
  const delta = time === null || before === null ? null : `+${duration(Math.max(0, time - before))}`;
  return { kind: from === null ? 'event' : 'arrow', n, time, delta, from, label, fault };
}

function endOfRun(steps: readonly Step[], from: number): number {
  const name = steps[from].run?.of;
  let end = from;
  while (end < steps.length && name !== undefined && steps[end].run?.of === name && steps[end].fault === null)
    end++;
  return Math.max(end, from + 1);
}

/** A member is a step and the replies that follow it. */
function memberStarts(steps: readonly Step[], from: number, to: number): number[] {
  const starts: number[] = [];
  for (let at = from; at < to; at++) if (steps[at].run?.each === undefined) starts.push(at);
  return starts;
}

function describeRun(steps: readonly Step[]): string {
  const members = steps.filter(({ run }) => run?.each === undefined);
  const replies = steps.filter(({ run }) => run?.each !== undefined);
  const [first, last] = [members[0].run, members[members.length - 1].run];
  const isInOrder = members.every(({ run }, index) => run?.number === (first?.number ?? NaN) + index);
  const which = isInOrder
    ? `${first?.of} ${grouped(first?.number ?? 0)}–${grouped(last?.number ?? 0)}`
    : `${grouped(members.length)} more ${first?.of}`;
  if (replies.length === 0) return which;
  return `${which}, ${replies.length >= members.length ? 'all' : grouped(replies.length)} ${replies[0].run?.each}`;
}

/** `sampler (UM-ONE)` */
export function partyName({ roles, ends }: Conversation, party: Party, names: EndNames): string {
  const end = ends[party] === null ? null : names.of(ends[party]);
  return end === null || end === roles[party] ? roles[party] : `${roles[party]} (${end})`;
}

const OUTCOME_STYLES: Readonly<Record<Outcome, 'ok' | 'error' | 'warning'>> = {
  complete: 'ok',
  failed: 'error',
  'timed-out': 'error',
  cancelled: 'warning',
  unfinished: 'warning',
};

/** A procedure that ran to its end may still have lost data or hurried the receiver. A bad checksum was resent. */
export function outcomeStyle({ outcome, findings }: Conversation): 'ok' | Severity {
  if (outcome === null) return 'note';
  const isMarred = findings.some(({ severity, code }) => severity !== 'note' && code !== 'checksum.bad');
  return outcome === 'complete' && isMarred ? 'warning' : OUTCOME_STYLES[outcome];
}

/** `sds, complete, open loop, 1 retry` */
export function describeOutcome({ protocol, outcome, openLoop, retries }: Conversation): string {
  const retried = retries === 0 ? [] : [`${grouped(retries)} ${retries === 1 ? 'retry' : 'retries'}`];
  return [protocol, outcome ?? 'going on', ...(openLoop ? ['open loop'] : []), ...retried].join(', ');
}
