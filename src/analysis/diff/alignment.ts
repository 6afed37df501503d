/** A stretch of A that stands where B has another. Either may be empty. */
export interface Hunk {
  readonly aFrom: number;
  aTo: number;
  readonly bFrom: number;
  bTo: number;
}

/** The search takes time and memory in the square of the edits, so it gives up past this many. */
const MOST_EDITS = 1500;
/** It also gives up when its effort, counted in comparisons, is out of proportion to the lists. */
const EFFORT_PER_ITEM = 48;
const STEP_EFFORT = 8;
const LIST_EFFORT = 100_000_000;
/** Past this many, the rest is one hunk. */
const MOST_HUNKS = 50_000;

/** The fewest changes, insertions and drops that turn one list into the other (Ukkonen's diagonal method). */
export function align<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>, baseEffort = LIST_EFFORT): Hunk[] {
  let effort = baseEffort + EFFORT_PER_ITEM * (a.length + b.length);
  const slide = (from: number, diagonal: number): number => {
    let at = from;
    while (at < a.length && at + diagonal < b.length && a[at] === b[at + diagonal]) at++;
    effort -= STEP_EFFORT + at - from;
    return at;
  };
  // reach[edits][diagonal + edits] is how far into A so many edits get, with B ahead by `diagonal`.
  const reach: Int32Array[] = [];
  const reached = (edits: number, diagonal: number): number => reach[edits]?.[diagonal + edits] ?? -1;
  const bestStep = (edits: number, diagonal: number): { from: number; to: number; diagonal: number } => {
    let best = { from: -1, to: -1, diagonal };
    for (const earlier of [diagonal, diagonal + 1, diagonal - 1]) {
      const from = reached(edits - 1, earlier);
      const to = earlier < diagonal ? from : from + 1;
      if (from >= 0 && to > best.to && to <= a.length && to + diagonal <= b.length)
        best = { from, to, diagonal: earlier };
    }
    return best;
  };

  const goal = b.length - a.length;
  reach.push(Int32Array.of(slide(0, 0)));
  for (let edits = 1; reached(edits - 1, goal) < a.length; edits++) {
    if (edits > MOST_EDITS || effort < 0) return alignByPosition(a, b);
    reach.push(
      new Int32Array(2 * edits + 1).map((_, index) => {
        const { to } = bestStep(edits, index - edits);
        return to < 0 ? -1 : slide(to, index - edits);
      }),
    );
  }

  const steps: Hunk[] = [];
  for (let edits = reach.length - 1, diagonal = goal; edits > 0; edits--) {
    const step = bestStep(edits, diagonal);
    steps.push({ aFrom: step.from, aTo: step.to, bFrom: step.from + step.diagonal, bTo: step.to + diagonal });
    diagonal = step.diagonal;
  }
  return joined(steps.reverse());
}

/** For lists that are too unlike to align: what lies at the same place, and the rest of the longer one. */
function alignByPosition<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>): Hunk[] {
  const shared = Math.min(a.length, b.length);
  const hunks: Hunk[] = [];
  for (let from = 0; from < shared; from++) {
    let to = hunks.length < MOST_HUNKS ? from : shared;
    while (to < shared && a[to] !== b[to]) to++;
    if (to > from) hunks.push({ aFrom: from, aTo: to, bFrom: from, bTo: to });
    from = to;
  }
  if (a.length !== b.length) hunks.push({ aFrom: shared, aTo: a.length, bFrom: shared, bTo: b.length });
  return hunks;
}

function joined(steps: readonly Hunk[]): Hunk[] {
  const hunks: Hunk[] = [];
  for (const step of steps) {
    const last = hunks.at(-1);
    if (last?.aTo === step.aFrom && last.bTo === step.bFrom) [last.aTo, last.bTo] = [step.aTo, step.bTo];
    else hunks.push(step);
  }
  return hunks;
}
