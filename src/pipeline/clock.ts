import type { Timer } from '../core/index.js';

class Alarm implements Timer {
  constructor(
    readonly deadline: number,
    readonly order: number,
    public action: (() => void) | null,
  ) {}

  cancel(): void {
    this.action = null;
  }

  isBefore(other: Alarm): boolean {
    return this.deadline < other.deadline || (this.deadline === other.deadline && this.order < other.order);
  }
}

const FEWEST_SWEPT = 16_384;

const NEVER: Timer = { cancel() {} };

/** The capture's own time. It moves only with the packets, so a replay gives the verdicts of the live run. */
export class Clock {
  /** Seconds since the earliest packet; null while the packet at hand has no time. */
  now: number | null = null;
  private heap: Alarm[] = [];
  private sweepAt = FEWEST_SWEPT;
  private alarmsSet = 0;

  after(seconds: number, action: () => void): Timer {
    if (this.now === null) return NEVER;
    const alarm = new Alarm(toMicroseconds(this.now + seconds), this.alarmsSet++, action);
    if (this.heap.length >= this.sweepAt) this.sweep();
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && alarm.isBefore(heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = alarm;
    return alarm;
  }

  /** Runs each action that falls due on the way, at its own moment. */
  moveTo(time: number | null): void {
    while (time !== null && this.heap.length > 0 && this.heap[0].deadline < time) {
      const { deadline, action } = this.takeEarliest();
      this.now = deadline;
      action?.();
    }
    this.now = time;
  }

  /** Cancelled alarms would pile up while the clock stands still. A sorted list is a heap. */
  private sweep(): void {
    this.heap = this.heap.filter(({ action }) => action !== null).sort((a, b) => (a.isBefore(b) ? -1 : 1));
    this.sweepAt = Math.max(FEWEST_SWEPT, 2 * this.heap.length);
  }

  private takeEarliest(): Alarm {
    const { heap } = this;
    const earliest = heap[0];
    const last = heap.pop() ?? earliest;
    if (last === earliest) return earliest;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1].isBefore(heap[child])) child++;
      if (!heap[child].isBefore(last)) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
    return earliest;
  }
}

/** A date in seconds is no finer than this in a double, so what lies below is noise. */
export function toMicroseconds(seconds: number): number {
  return Math.round(seconds * 1e6) / 1e6;
}
