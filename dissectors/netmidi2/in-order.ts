import type { TransportHost } from '../../src/core/index.js';
import type { UmpStream } from '../ump/stream.js';
import type { Command } from './datagram.js';

type Waiting =
  | { readonly command: Command; readonly carrier: number }
  | { readonly lostUpTo: number; readonly reason: string };

/**
 * Hands UMP Data on. A short message is shown when it arrives, which keeps its time true. SysEx and
 * texts wait for the numbers before them.
 */
export class InOrder {
  private readonly waiting = new Map<number, Waiting>();

  constructor(
    private readonly host: TransportHost,
    private readonly stream: UmpStream,
    /** The first number that has not been handed on. */
    public next: number,
  ) {}

  get waitingCount(): number {
    return this.waiting.size;
  }

  add(number: number, command: Command, carrier: number): void {
    const isDue = number === this.next;
    this.stream.push(command.datagram, command.from, command.to, carrier, isDue ? 'all' : 'single');
    if (isDue) this.goOnFrom(number + 1);
    else this.waiting.set(number, { command, carrier });
  }

  lose(from: number, to: number, reason: string): void {
    if (from < this.next) return;
    this.waiting.set(from, { lostUpTo: to, reason });
    this.goOnFrom(this.next);
  }

  goOnFrom(number: number): void {
    this.next = number;
    if (this.waiting.has(number)) this.host.releaseHeld(() => this.release());
  }

  private release(): void {
    for (;;) {
      const entry = this.waiting.get(this.next);
      if (entry === undefined) return;
      this.waiting.delete(this.next);
      if ('command' in entry) {
        const { datagram, from, to } = entry.command;
        this.next++;
        this.stream.push(datagram, from, to, entry.carrier, 'series');
      } else {
        this.next = entry.lostUpTo;
        this.stream.lose(entry.reason);
      }
    }
  }
}
