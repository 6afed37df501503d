/** Datagrams after which the most repeats seen is taken for the depth, if nothing has shown it exactly. */
const LONGEST_LEARNING = 6;
const RECOMMENDED_DEPTH = 2;

/** Learns how many earlier commands a sender repeats in each datagram, to tell repeats from several new ones. */
export class RepeatDepth {
  private depth = 0;
  private learning = LONGEST_LEARNING;
  /** The sender has yet to drop a command from its repeats, so its full depth has not been seen. */
  private isFilling = true;
  /** A datagram has had several fresh commands behind all its repeats, or the first had several. */
  private sendsBatches = false;

  get isKnown(): boolean {
    return this.learning <= 0;
  }

  /** How many leading commands of a datagram of `count` are repeats. */
  repeatsAmong(count: number, beginsWithFirst: boolean): number {
    // So early there are fewer commands to repeat than the depth, and a batch looks just like a loss.
    if (beginsWithFirst && this.sendsBatches) return 0;
    const isOpen = this.isFilling && this.depth > 0;
    return Math.min(Math.max(this.depth, isOpen ? RECOMMENDED_DEPTH : 0), count - 1);
  }

  /** Takes a datagram, other than the first, whose `old` commands had been passed before and whose `fresh` ones had not. */
  learn(old: number, fresh: number, beginsWithFirst: boolean): void {
    this.isFilling &&= beginsWithFirst;
    this.sendsBatches ||= fresh > 1 && !this.isFilling && old > 0 && old >= this.depth;
    // With one fresh command nothing can be missing just before it, so all of its repeats show.
    this.depth = fresh === 1 ? old : Math.max(this.depth, old);
    this.learning = fresh === 1 && !this.isFilling ? 0 : this.learning - 1;
  }

  /** A sender that opens with several commands at once may go on so. */
  open(count: number): void {
    this.sendsBatches = count > 1;
  }
}
