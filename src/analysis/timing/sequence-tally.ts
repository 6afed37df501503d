import type { SequenceFate, SequenceMark } from '../../core/index.js';

export interface SequenceCounts {
  delivered: number;
  duplicates: number;
  recoveredByFec: number;
  recoveredByRetransmit: number;
  reordered: number;
  lost: number;
}

/** Least grave first. */
const GRAVITY: readonly SequenceFate[] = ['on-time', 'reordered', 'fec', 'retransmit'];
const CELLS = 1024;
/** A longer jump ahead is taken for a sender that started again. */
const LONGEST_GAP = 3000;

/** How the sequence numbers of one direction fared. */
export class SequenceTally {
  readonly counts: SequenceCounts = {
    delivered: 0,
    duplicates: 0,
    recoveredByFec: 0,
    recoveredByRetransmit: 0,
    reordered: 0,
    lost: 0,
  };
  /** The gravest fate, short of a loss, in each stretch of `perCell` numbers. */
  private readonly cells = new Uint8Array(CELLS);
  /** How many of each stretch are lost. They are counted, because one may yet arrive. */
  private readonly losses = new Int32Array(CELLS);
  private perCell = 1;
  /** The length of the strip in numbers, and the number that would follow it. */
  private length = 0;
  private next = NaN;

  add({ fate, number, count, replaces }: SequenceMark): void {
    const { counts } = this;
    if (fate === 'duplicate') {
      counts.duplicates += count;
      return;
    }
    if (replaces !== undefined) counts[replaces === 'lost' ? 'lost' : 'delivered'] -= count;
    counts[fate === 'lost' ? 'lost' : 'delivered'] += count;
    if (fate === 'fec') counts.recoveredByFec += count;
    else if (fate === 'retransmit') counts.recoveredByRetransmit += count;
    else if (fate === 'reordered') counts.reordered += count;

    const ahead = number - this.next;
    const isInRun = ahead <= LONGEST_GAP && ahead >= (fate === 'on-time' ? 0 : -this.length);
    if (replaces !== undefined && !isInRun) return;
    const from = this.length + (isInRun ? ahead : 0);
    if (from + count > this.length) [this.length, this.next] = [from + count, number + count];
    while (this.length > this.perCell * CELLS) this.widen();
    if (fate === 'on-time') return;
    for (let cell = Math.floor(from / this.perCell); cell * this.perCell < from + count; cell++) {
      const share = Math.min(from + count, (cell + 1) * this.perCell) - Math.max(from, cell * this.perCell);
      if (fate === 'lost') this.losses[cell] += share;
      else this.cells[cell] = Math.max(this.cells[cell], GRAVITY.indexOf(fate));
      if (replaces === 'lost') this.losses[cell] -= share;
    }
  }

  /** At most `most` marks, each the gravest fate among `numbersPerMark` numbers. */
  strip(most: number): { numbersPerMark: number; marks: SequenceFate[] } {
    const used = Math.ceil(this.length / this.perCell);
    const joined = Math.max(1, Math.ceil(used / Math.max(1, most)));
    const marks = Array.from({ length: Math.ceil(used / joined) }, (_, index) => {
      const [from, to] = [index * joined, (index + 1) * joined];
      if (this.losses.subarray(from, to).some((lost) => lost > 0)) return 'lost';
      return GRAVITY[Math.max(...this.cells.subarray(from, to))];
    });
    return { numbersPerMark: joined * this.perCell, marks };
  }

  private widen(): void {
    const { cells, losses } = this;
    for (let cell = 0; cell < CELLS / 2; cell++) {
      cells[cell] = Math.max(cells[2 * cell], cells[2 * cell + 1]);
      losses[cell] = losses[2 * cell] + losses[2 * cell + 1];
    }
    cells.fill(0, CELLS / 2);
    losses.fill(0, CELLS / 2);
    this.perCell *= 2;
  }
}
