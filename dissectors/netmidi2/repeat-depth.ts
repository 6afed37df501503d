const RECOMMENDED_DEPTH = 2;

/** Learns how many earlier commands a sender repeats in each datagram, to tell repeats from several new ones. */
export class RepeatDepth {
  private depth = 0;
  /** The sender has yet to drop a command from its repeats, so its full depth has not been seen. */
  private isFilling = true;

  /** How many leading commands of a datagram of `count` are repeats. */
  repeatsAmong(count: number): number {
    return Math.min(this.depth, count - 1);
  }

  /** Takes a datagram, other than the first, whose `old` commands had been passed before and whose `fresh` ones had not. */
  learn(old: number, fresh: number, beginsWithFirst: boolean): void {
    if (fresh === 1) {
      // Nothing can be missing just before it, so all of its repeats show.
      this.depth = old;
      this.isFilling &&= beginsWithFirst;
    } else {
      this.depth = Math.max(this.depth, old, this.isFilling && old > 0 ? RECOMMENDED_DEPTH : 0);
      this.isFilling = false;
    }
  }

  /** A sender that opens with several commands at once may go on so. */
  open(count: number): void {
    this.isFilling = count === 1;
  }
}
