import type { CaptureRecord } from '../../src/core/index.js';
import { ACK, BUSY, type Dp4Facts } from './protocol.js';

export type Dp4Record = CaptureRecord<Dp4Facts>;

export interface Sent {
  readonly record: Dp4Record;
  readonly facts: Dp4Facts;
  /** Called when later messages show that this one will get no answer. */
  abandon(): void;
}

/** The DP/4 takes one message at a time, so an answer is not looked for further back than this. */
const MOST_WAITING = 8;
/** Seconds. A message sent this long after another means that the sender had stopped waiting. */
const BURST = 0.5;

/** The messages that one DP/4 has yet to answer. A status does not say what it is about, so order must. */
export class Backlog {
  /** The last button release, for the pause before the next press. */
  lastRelease: Dp4Record | null = null;
  private waiting: Sent[] = [];

  add(sent: Sent): void {
    const { time, summary } = sent.record;
    const stale = this.waiting.filter(({ record, facts }, index) => {
      if (this.waiting.length - index >= MOST_WAITING) return true;
      if (facts.kind === 'request') return record.summary === summary;
      return time === null || record.time === null || time - record.time > BURST;
    });
    this.waiting = [...this.waiting.filter((other) => !stale.includes(other)), sent];
    for (const other of stale) other.abandon();
  }

  remove(sent: Sent): void {
    this.waiting = this.waiting.filter((other) => other !== sent);
  }

  answeredBy(reply: Dp4Facts): Sent | undefined {
    if (reply.kind === 'dump')
      return this.waiting.find(({ facts }) => facts.kind === 'request' && facts.what === reply.what);
    if (reply.kind !== 'status') return undefined;
    if (reply.code === BUSY) return this.waiting.at(-1);
    // A request that is legal gets its dump and no status.
    const sent = this.waiting.find(({ facts }) => facts.kind !== 'request');
    return sent ?? (reply.code === ACK ? undefined : this.waiting.at(-1));
  }
}
