const CLOCKS_PER_BEAT = 24;
/** A longer silence is a clock that stopped, not a slow one: it would be under 5 beats a minute. */
const LONGEST_INTERVAL = 0.5;

export interface TempoReading {
  readonly clocks: number;
  /** The mean over all the time that the clock ran. */
  readonly bpm: number;
  /** Seconds: the standard deviation of the intervals, estimated from neighbours so that a tempo change adds little. */
  readonly jitter: number | null;
}

/** Follows a MIDI clock. */
export class Tempo {
  private clocks = 0;
  private lastTime = -Infinity;
  private lastInterval: number | null = null;
  private intervals = 0;
  private running = 0;
  private changes = 0;
  private squaredChanges = 0;

  add(time: number): void {
    const interval = time - this.lastTime;
    const isRunning = interval >= 0 && interval <= LONGEST_INTERVAL;
    this.clocks++;
    this.lastTime = time;
    if (isRunning) {
      this.intervals++;
      this.running += interval;
    }
    if (isRunning && this.lastInterval !== null) {
      this.changes++;
      this.squaredChanges += (interval - this.lastInterval) ** 2;
    }
    this.lastInterval = isRunning ? interval : null;
  }

  reading(): TempoReading | null {
    if (this.running === 0) return null;
    const jitter = this.changes === 0 ? null : Math.sqrt(this.squaredChanges / this.changes / 2);
    return { clocks: this.clocks, bpm: (60 * this.intervals) / this.running / CLOCKS_PER_BEAT, jitter };
  }
}
