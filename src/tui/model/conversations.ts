import type { Conversation, Sound } from '../../core/index.js';
import type { MemoryLimits } from './limits.js';
import { firstAtLeast } from './number-list.js';

/** The index of the step that is record `n`, or of the first after it. */
export function stepFrom({ steps }: Conversation, n: number): number {
  return firstAtLeast(steps.length, (index) => steps[index].n, n);
}

export function holdsRecord(conversation: Conversation, n: number): boolean {
  return conversation.steps.at(stepFrom(conversation, n))?.n === n;
}

const sounds = new WeakMap<Conversation, Sound | null>();

/** The sample that a conversation carried, once that has ended. */
export function soundOf(conversation: Conversation | null): Sound | null {
  if (!conversation?.sound || conversation.outcome === null) return null;
  if (!sounds.has(conversation)) sounds.set(conversation, conversation.sound());
  return sounds.get(conversation) ?? null;
}

/** The latest conversations of a capture, in the order of their opening. */
export class Conversations {
  all: Conversation[] = [];
  /** How many have left memory. */
  dropped = 0;
  /** Those that have lost their oldest steps. */
  readonly shortened = new WeakSet<Conversation>();
  private readonly open = new Set<Conversation>();
  private endedSteps = 0;

  constructor(private readonly limits: MemoryLimits) {}

  opened(conversation: Conversation): void {
    this.all.push(conversation);
    this.open.add(conversation);
  }

  closed(conversation: Conversation): void {
    this.open.delete(conversation);
    this.shorten(conversation);
    this.endedSteps += conversation.steps.length;
  }

  /** Drops the oldest of those that have ended, until the rest is within the limits. */
  trim(): void {
    for (const conversation of this.open) this.shorten(conversation);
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

  private shorten(conversation: Conversation): void {
    const { length } = conversation.steps;
    if (length <= this.limits.steps) return;
    conversation.dropOldestSteps(length - Math.ceil(this.limits.steps / 2));
    this.shortened.add(conversation);
  }
}
