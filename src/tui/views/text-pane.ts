import type { Area, Frame, Row } from '../screen/frame.js';
import { clamped, type Pane } from './view.js';

export interface Text {
  title(): string;
  rows(width: number): readonly Row[];
  /** What the text is about. When that changes, it starts from the top again. */
  subject?(): unknown;
}

/** Text that scrolls. */
export class TextPane implements Pane {
  private top = 0;
  private lastTop = 0;
  private subject: unknown;

  constructor(private readonly text: Text) {}

  title(): string {
    return this.text.title();
  }

  position(): string {
    return this.top < this.lastTop ? `↓ ${this.lastTop - this.top} more` : this.top > 0 ? 'end' : '';
  }

  draw(frame: Frame, area: Area): void {
    const rows = this.text.rows(area.width);
    const subject = this.text.subject?.();
    this.lastTop = Math.max(0, rows.length - area.height);
    this.top = subject === this.subject ? Math.min(this.top, this.lastTop) : 0;
    this.subject = subject;
    frame.fill(area, rows.slice(this.top, this.top + area.height));
  }

  move(by: number): void {
    this.top = clamped(this.top + by, 0, this.lastTop);
  }
}
