export interface Spread {
  readonly min: number;
  readonly median: number;
  readonly p99: number;
  readonly max: number;
}

export interface Bin {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

/** In seconds, in steps of 1, 2 and 5. */
const BIN_EDGES = [
  0,
  1e-4,
  2e-4,
  5e-4,
  0.001,
  0.002,
  0.005,
  0.01,
  0.02,
  0.05,
  0.1,
  0.2,
  0.5,
  1,
  2,
  5,
  10,
  Infinity,
];

/** Durations, kept to the microsecond and to four digits, so that memory does not grow with their number. */
export class Distribution {
  count = 0;
  private min = Infinity;
  private max = 0;
  private readonly counts = new Map<number, number>();

  add(seconds: number): void {
    const microseconds = Math.round(Math.max(0, seconds) * 1e6);
    let step = 1;
    while (microseconds >= step * 10_000 && step < 1e15) step *= 10;
    const rounded = Math.round(microseconds / step) * step;
    this.counts.set(rounded, (this.counts.get(rounded) ?? 0) + 1);
    this.count++;
    this.min = Math.min(this.min, microseconds);
    this.max = Math.max(this.max, microseconds);
  }

  /** Percentiles are by nearest rank. */
  spread(): Spread | null {
    if (this.count === 0) return null;
    const values = Float64Array.from(this.counts.keys()).sort();
    const percentile = (share: number): number => {
      let wanted = Math.ceil(this.count * share);
      const value = values.find((candidate) => (wanted -= this.counts.get(candidate) ?? 0) <= 0) ?? this.max;
      return Math.min(this.max, Math.max(this.min, value)) / 1e6;
    };
    return { min: this.min / 1e6, median: percentile(0.5), p99: percentile(0.99), max: this.max / 1e6 };
  }

  /** From the first bin that has any to the last. */
  histogram(): Bin[] {
    const bins = BIN_EDGES.slice(1).map((to, index) => ({ from: BIN_EDGES[index], to, count: 0 }));
    for (const [microseconds, count] of this.counts) {
      (bins.find(({ to }) => microseconds / 1e6 < to) ?? bins[bins.length - 1]).count += count;
    }
    return bins.slice(
      Math.max(
        0,
        bins.findIndex(({ count }) => count > 0),
      ),
      bins.findLastIndex(({ count }) => count > 0) + 1,
    );
  }
}
