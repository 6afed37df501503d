import type { TrackEvent } from './track.js';

const DEFAULT_TEMPO = 500_000;

/** Turns ticks, in rising order, into seconds. */
export class TempoMap {
  private tick = 0;
  private secondsPerTick: number;
  private readonly isSmpte: boolean;

  constructor(
    private readonly division: number,
    private seconds: number,
  ) {
    this.isSmpte = division >= 0x8000;
    const frames = 256 - (division >> 8);
    this.secondsPerTick = this.isSmpte
      ? 1 / (frames === 29 ? 30 / 1.001 : frames) / (division & 0xff)
      : DEFAULT_TEMPO / 1e6 / division;
  }

  /** Null if the header gives a tick no length. */
  timeOf({ tick, tempo }: TrackEvent): number | null {
    const time = this.seconds + Math.max(0, tick - this.tick) * this.secondsPerTick;
    if (tempo !== undefined && !this.isSmpte)
      [this.tick, this.seconds, this.secondsPerTick] = [tick, time, tempo / 1e6 / this.division];
    return Number.isFinite(time) ? time : null;
  }
}

interface Head {
  event: TrackEvent;
  readonly order: number;
  readonly rest: Iterator<TrackEvent, void>;
}

function compare(a: Head, b: Head): number {
  return a.event.tick - b.event.tick || a.order - b.order;
}

/** By tick, and at the same tick by track. */
export function* mergeTracks(tracks: readonly Iterator<TrackEvent, void>[]): Generator<TrackEvent> {
  // A sorted list is a heap.
  const heap = tracks
    .flatMap((rest, order): Head[] => {
      const event = rest.next().value;
      return event ? [{ event, order, rest }] : [];
    })
    .sort(compare);
  while (heap.length > 0) {
    yield heap[0].event;
    const event = heap[0].rest.next().value;
    if (event) heap[0].event = event;
    else [heap[0], heap.length] = [heap[heap.length - 1], heap.length - 1];
    for (let at = 0, child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && compare(heap[child + 1], heap[child]) < 0) child++;
      if (compare(heap[at], heap[child]) < 0) break;
      [heap[at], heap[child]] = [heap[child], heap[at]];
    }
  }
}
