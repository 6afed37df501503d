const BUCKETS = 512;
const FIRST_WIDTH = 0.01;

/** Bytes over time, in buckets that widen as the capture grows. */
export class Throughput {
  /** The most bytes in any whole second of the capture's clock. */
  busiestSecond = 0;
  start: number | null = null;
  end = 0;
  private total = 0;
  private firstBytes = 0;
  private width = FIRST_WIDTH;
  private readonly buckets = new Float64Array(BUCKETS);
  private second = 0;
  private inSecond = 0;

  add(time: number, bytes: number): void {
    this.start ??= time;
    this.end = Math.max(this.end, time);
    this.total += bytes;
    if (time === this.start) this.firstBytes += bytes;
    const elapsed = Math.min(Math.max(0, time - this.start), Number.MAX_SAFE_INTEGER);
    while (elapsed >= this.width * BUCKETS) this.widen();
    this.buckets[Math.floor(elapsed / this.width)] += bytes;
    this.inSecond = (Math.floor(elapsed) === this.second ? this.inSecond : 0) + bytes;
    this.second = Math.floor(elapsed);
    this.busiestSecond = Math.max(this.busiestSecond, this.inSecond);
  }

  /** Bytes a second. Messages are timed at their end, so the first one lies before the span and is left out. */
  get mean(): number | null {
    return this.start === null || this.end <= this.start
      ? null
      : (this.total - this.firstBytes) / (this.end - this.start);
  }

  /** Bytes a second in at most `most` equal steps from `start` on. */
  series(most: number): { step: number; rates: number[] } {
    const used = Math.min(BUCKETS, Math.floor((this.end - (this.start ?? this.end)) / this.width) + 1);
    const joined = Math.ceil(used / Math.max(1, most));
    const step = this.width * joined;
    const rates = Array.from({ length: Math.ceil(used / joined) }, (_, index) => {
      return (
        this.buckets.subarray(index * joined, (index + 1) * joined).reduce((sum, bytes) => sum + bytes, 0) /
        step
      );
    });
    return { step, rates };
  }

  private widen(): void {
    for (let index = 0; index < BUCKETS / 2; index++)
      this.buckets[index] = this.buckets[2 * index] + this.buckets[2 * index + 1];
    this.buckets.fill(0, BUCKETS / 2);
    this.width *= 2;
  }
}
