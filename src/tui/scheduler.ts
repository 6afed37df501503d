import { setImmediate as nextTurn } from 'node:timers/promises';
import type { InputEvent } from './screen/input.js';

export interface Scheduled {
  handle(event: InputEvent): Promise<void>;
  /** Returns whether there is more to do. */
  work(deadline: number): boolean;
  draw(): void;
  isTyping(): boolean;
}

const SLICE_MILLISECONDS = 8;
const REDRAW_MILLISECONDS = 100;

/** Shares the one thread: key presses first, long work in slices, and new records drawn a few times a second. */
export class Scheduler {
  /** Rejects with the first fault in any of the work. */
  readonly ended: Promise<void>;
  private finish: { resolve(): void; reject(error: unknown): void } | null = null;
  private readonly events: InputEvent[] = [];
  private turn: Promise<void> | null = null;
  private timer: NodeJS.Timeout | null = null;
  private drawnAt = -Infinity;

  constructor(private readonly app: Scheduled) {
    this.ended = new Promise((resolve, reject) => (this.finish = { resolve, reject }));
  }

  input(events: readonly InputEvent[]): void {
    for (const event of events) this.events.push(event);
    this.turn ??= this.run().catch((error: unknown) => this.fail(error));
  }

  changed(): void {
    if (this.finish === null) return;
    this.timer ??= setTimeout(
      () => this.drawNow(),
      Math.max(0, this.drawnAt + REDRAW_MILLISECONDS - performance.now()),
    );
  }

  drawNow(): void {
    if (this.timer !== null) clearTimeout(this.timer);
    this.timer = null;
    this.drawnAt = performance.now();
    try {
      if (this.finish !== null) this.app.draw();
    } catch (error) {
      this.fail(error);
    }
  }

  /** Resolves when all key presses so far, and the work that they began, are done and drawn. */
  async settled(): Promise<void> {
    await this.turn;
    this.drawNow();
  }

  end(): void {
    this.finish?.resolve();
    this.finish = null;
    this.drawNow();
  }

  fail(error: unknown): void {
    this.finish?.reject(error);
    this.end();
  }

  private async run(): Promise<void> {
    await Promise.resolve();
    for (let isBusy = true; this.finish !== null && (isBusy || this.events.length > 0);) {
      const event = this.events.shift();
      if (event !== undefined) await this.app.handle(event);
      isBusy = this.app.work(performance.now() + SLICE_MILLISECONDS);
      // Panes learn their size by being drawn, so a key that may change the view is drawn before the next.
      const next = this.events.at(0);
      const canWait =
        event === undefined || isRepeated(event, next) || (next !== undefined && this.app.isTyping());
      if (!canWait) this.drawNow();
      else this.changed();
      if (isBusy && this.events.length === 0) await nextTurn();
      else if (!isBusy && event === undefined) this.drawNow();
    }
    this.turn = null;
  }
}

function isRepeated(event: InputEvent, next: InputEvent | undefined): boolean {
  if (event.kind === 'wheel') return next?.kind === 'wheel';
  return event.kind === 'key' && next?.kind === 'key' && event.key === next.key && event.key !== 'enter';
}
