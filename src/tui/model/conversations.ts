import type { Conversation } from '../../core/index.js';
import type { MemoryLimits } from './limits.js';
import { firstAtLeast } from './number-list.js';

/** The index of the step that is record `n`, or of the first after it. */
export function stepFrom({ steps }: Conversation, n: number): number {
  return firstAtLeast(steps.length, (index) => steps[index].n, n);
}

export function holdsRecord(conversation: Conversation, n: number): boolean {
  return conversation.steps.at(stepFrom(conversation, n))?.n === n;
}

/** The latest conversations of a capture, in the order of their opening. */
export class Conversations {
  all: Conversation[] = [];
  /** How many have left memory. */
  dropped = 0;
  private endedSteps = 0;

  constructor(private readonly limits: MemoryLimits) {}

  opened(conversation: Conversation): void {
    this.all.push(conversation);
  }

  closed({ steps }: Conversation): void {
    this.endedSteps += steps.length;
  }

  /** Drops the oldest of those that have ended, until the rest is within the limits. */
  trim(): void {
    let count = this.all.length;
    const isOver = (): boolean => count > this.limits.conversations || this.endedSteps > this.limits.steps;
    if (!isOver()) return;
    this.all = this.all.filter(({ outcome, steps }) => {
      if (outcome === null || !isOver()) return true;
      count--;
      this.dropped++;
      this.endedSteps -= steps.length;
      return false;
    });
  }

  holding(n: number): Conversation | null {
    return this.all.findLast((conversation) => holdsRecord(conversation, n)) ?? null;
  }
}
