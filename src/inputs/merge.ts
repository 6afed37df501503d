import type { Packet } from '../core/index.js';

export interface PacketSource {
  readonly name: string;
  readonly batches: AsyncIterator<Packet[]>;
}

/** Some packets in time order, or the news that an input has ended. */
export type Merged = { readonly packets: Packet[] } | { readonly ended: string };

class Queue {
  packets: Packet[] = [];
  at = 0;

  constructor(readonly source: PacketSource) {}

  /** Returns false at the end of the input. */
  async refill(): Promise<boolean> {
    while (this.at === this.packets.length) {
      const result = await this.source.batches.next();
      if (result.done) return false;
      this.packets = result.value;
      this.at = 0;
    }
    return true;
  }

  takeRest(): Packet[] {
    const rest = this.at === 0 ? this.packets : this.packets.slice(this.at);
    this.at = this.packets.length;
    return rest;
  }
}

/** Inputs without a clock come first, one after another. Those with a clock are then merged by time. */
export async function* mergeByTime(sources: readonly PacketSource[]): AsyncGenerator<Merged> {
  try {
    let clocked: Queue[] = [];
    for (const queue of sources.map((source) => new Queue(source))) {
      if ((await queue.refill()) && queue.packets.some(({ time }) => time !== null)) {
        clocked.push(queue);
        continue;
      }
      while (await queue.refill()) yield { packets: queue.takeRest() };
      yield { ended: queue.source.name };
    }
    const starts = clocked.map(
      ({ packets }) => packets.find(({ time, route }) => time !== null && route.dated)?.time,
    );
    const epoch = Math.min(...starts.map((time) => time ?? Infinity));
    while (clocked.length > 0) {
      const [packets, emptied] =
        clocked.length === 1 ? [clocked[0].takeRest(), clocked[0]] : interleave(clocked, epoch);
      yield { packets };
      if (await emptied.refill()) continue;
      yield { ended: emptied.source.name };
      clocked = clocked.filter((queue) => queue !== emptied);
    }
  } finally {
    for (const { batches } of sources) void batches.return?.().catch(() => {});
  }
}

/** Takes the earliest packet again and again, until one queue needs a refill. */
function interleave(queues: readonly Queue[], epoch: number): [Packet[], Queue] {
  const nextTime = ({ packets, at }: Queue): number => {
    const { time, route } = packets[at];
    return time === null ? -Infinity : route.dated && epoch < Infinity ? time - epoch : time;
  };
  for (const merged: Packet[] = []; ;) {
    const earliest = queues.reduce((best, queue) => (nextTime(queue) < nextTime(best) ? queue : best));
    merged.push(earliest.packets[earliest.at++]);
    if (earliest.at === earliest.packets.length) return [merged, earliest];
  }
}
