import { grouped } from '../../core/index.js';
import { piece, type Area, type Frame, type Row } from '../screen/frame.js';
import { clamped, paragraph, type Pane } from './view.js';

/** The first row to show, moved as little as will keep the cursor and a row beyond it in view. A jump lands in the middle. */
export function scrolledTo(cursor: number, top: number, height: number, count: number): number {
  const margin = height > 4 ? 1 : 0;
  const isJump = cursor < top - 1 || cursor > top + height;
  const wanted = isJump
    ? cursor - (height >> 1)
    : clamped(top, cursor + margin + 1 - height, cursor - margin);
  return clamped(wanted, 0, Math.max(0, count - height));
}

/** Rows with a cursor. Only the visible ones are ever made. */
export abstract class ListPane implements Pane {
  protected top = 0;
  protected abstract readonly count: number;
  protected abstract readonly cursor: number;
  /** Shown in place of no rows. */
  protected abstract readonly emptyText: string;

  protected abstract select(index: number): void;
  protected abstract rows(indexes: readonly number[], width: number): Row[];

  position(): string {
    return this.count > 1 ? `${grouped(this.cursor + 1)}/${grouped(this.count)}` : '';
  }

  draw(frame: Frame, area: Area, isFocused: boolean): void {
    const { count, cursor } = this;
    this.top = scrolledTo(cursor, this.top, area.height, count);
    if (count === 0) return frame.fill(area, paragraph(this.emptyText, area.width, 'dim'));
    const indexes = Array.from(
      { length: Math.min(area.height, count - this.top) },
      (_, row) => this.top + row,
    );
    this.rows(indexes, area.width - 1).forEach((row, y) => {
      const isCursor = indexes[y] === cursor;
      const over = isCursor ? (isFocused ? 'selected' : 'selected-inactive') : undefined;
      frame.write(area.x, area.y + y, area.width, [piece(isCursor ? '▶' : ' ', 'focus'), ...row], over);
    });
  }

  move(by: number): void {
    if (this.count > 0) this.select(clamped(this.cursor + by, 0, this.count - 1));
  }

  click(_: number, y: number): void {
    if (y >= 0 && this.top + y < this.count) this.select(this.top + y);
  }
}
