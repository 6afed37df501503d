import type { Timer, TransportHost } from '../../src/core/index.js';
import type { Datagram } from './facts.js';

/** Seconds that a gap is waited for, after it shows or after it was last asked for. */
const PATIENCE = 1;
/** Less than the silence after which the framer gives up on the SysEx that waits. */
const LONGEST_WAIT = 4;
const MOST_GAPS = 1024;
const MOST_REQUESTS = 64;

/** Sequence numbers, counted on past the wrap-around. `to` is not included. */
interface Span {
  from: number;
  to: number;
}

export interface Gap extends Span {
  readonly shownBy: Datagram;
  deadline: number;
}

/** The numbers of one direction that are missing and may yet come, lowest first. */
export class Gaps {
  private gaps: Gap[] = [];
  private readonly requests: Span[] = [];
  private timer: Timer | null = null;

  constructor(
    private readonly host: TransportHost,
    private readonly lose: (gap: Gap) => void,
  ) {}

  open(from: number, to: number, shownBy: Datagram): void {
    const gap = { from, to, shownBy, deadline: (this.host.now ?? Infinity) + PATIENCE };
    if (this.gaps.length > 0 && from < this.gaps[0].from) this.gaps.unshift(gap);
    else this.gaps.push(gap);
    this.timer ??= this.host.after(PATIENCE, () => this.expire());
    while (this.gaps.length > MOST_GAPS) this.giveUpBelow(this.gaps[0].to);
  }

  has(number: number): boolean {
    return this.indexOf(number) >= 0;
  }

  /** Returns whether the number was missing. */
  fill(number: number): boolean {
    const index = this.indexOf(number);
    if (index < 0) return false;
    const gap = this.gaps[index];
    const parts = [
      { ...gap, to: number },
      { ...gap, from: number + 1 },
    ];
    this.gaps.splice(index, 1, ...parts.filter(({ from, to }) => from < to));
    return true;
  }

  request(from: number, to: number): void {
    if (this.requests.push({ from, to }) > MOST_REQUESTS) this.requests.shift();
    const { now } = this.host;
    for (const gap of this.gaps) {
      if (now === null || gap.to <= from || gap.from >= to) continue;
      gap.deadline = Math.min(now + PATIENCE, (gap.shownBy.time ?? now) + LONGEST_WAIT);
    }
  }

  isRequested(number: number): boolean {
    return this.requests.length > 0 && this.requests.some(({ from, to }) => number >= from && number < to);
  }

  /** Loses every gap that begins below this number. */
  giveUpBelow(number: number): void {
    if (this.gaps.length > 0 && this.gaps[0].from < number) this.giveUp(({ from }) => from < number);
  }

  private indexOf(number: number): number {
    return this.gaps.length === 0
      ? -1
      : this.gaps.findLastIndex(({ from, to }) => number >= from && number < to);
  }

  private giveUp(isLost: (gap: Gap) => boolean): void {
    const lost = this.gaps.filter(isLost);
    this.gaps = this.gaps.filter((gap) => !isLost(gap));
    if (this.gaps.length === 0) {
      this.timer?.cancel();
      this.timer = null;
    }
    lost.forEach(this.lose);
  }

  private expire(): void {
    const now = this.host.now ?? Infinity;
    this.giveUp(({ deadline }) => deadline < now + 1e-5);
    const next = Math.min(...this.gaps.map(({ deadline }) => deadline));
    this.timer = next === Infinity ? null : this.host.after(next - now, () => this.expire());
  }
}
