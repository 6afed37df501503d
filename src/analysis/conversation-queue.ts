import { LIMITS, type Conversation } from '../core/index.js';

/** So many ended conversations may wait behind an open one; past that, order gives way to memory. */
const MOST_WAITING = 10_000;

/** Holds conversations until they end. Under a filter, one counts if any of its records is shown. */
export class ConversationQueue {
  private waiting: { readonly conversation: Conversation; isShown: boolean; stepsChecked: number }[] = [];
  private readonly shown = new Set<number>();

  constructor(private readonly isFiltered: boolean) {}

  add(conversation: Conversation): void {
    this.waiting.push({ conversation, isShown: !this.isFiltered, stepsChecked: 0 });
  }

  show(n: number): void {
    if (this.isFiltered) this.shown.add(n);
  }

  /** `inOrder` keeps them in order of opening, which a live view cannot wait for. */
  takeEnded(inOrder: boolean): Conversation[] {
    for (const entry of this.waiting) {
      const { steps } = entry.conversation;
      while (!entry.isShown && entry.stepsChecked < steps.length)
        entry.isShown = this.shown.has(steps[entry.stepsChecked++].n);
    }
    this.shown.clear();
    const ended: Conversation[] = [];
    const keepsOrder = inOrder && this.waiting.length <= MOST_WAITING && this.steps <= LIMITS.steps;
    let isBlocked = false;
    this.waiting = this.waiting.filter(({ conversation, isShown }) => {
      isBlocked = conversation.outcome === null || (isBlocked && keepsOrder);
      if (!isBlocked && isShown) ended.push(conversation);
      return isBlocked;
    });
    if (this.steps > LIMITS.steps) this.shorten();
    return ended;
  }

  private get steps(): number {
    return this.waiting.reduce((sum, { conversation }) => sum + conversation.steps.length, 0);
  }

  /** Each keeps its newest steps, up to an equal share of half the limit. */
  private shorten(): void {
    const share = Math.ceil(LIMITS.steps / 2 / this.waiting.length);
    for (const entry of this.waiting) {
      const { steps } = entry.conversation;
      if (steps.length > share) entry.conversation.dropOldestSteps(steps.length - share);
      entry.stepsChecked = steps.length;
    }
  }
}
