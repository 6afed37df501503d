import { widthOf } from '../../outputs/fit.js';
import { piece, type Area, type Frame, type Row } from '../screen/frame.js';
import { ListPane } from './list-pane.js';
import { cell, paragraph, splitRows, viewOf, type View } from './view.js';

export interface MenuItem {
  readonly label: string;
  readonly detail?: string;
  choose(): void;
}

export interface MenuContent {
  readonly title: string;
  readonly intro?: string;
  readonly items: readonly MenuItem[];
}

class Menu extends ListPane {
  protected cursor = 0;
  protected readonly count: number;
  protected readonly emptyText = '';
  private readonly labelWidth: number;
  private introHeight = 0;

  constructor(private readonly content: MenuContent) {
    super();
    this.count = content.items.length;

    this.labelWidth = content.items.reduce((widest, { label }) => Math.max(widest, widthOf(label)), 0);
  }

  title(): string {
    return this.content.title;
  }

  override draw(frame: Frame, area: Area, isFocused: boolean): void {
    const { intro } = this.content;
    const rows = intro === undefined ? [] : [[], ...paragraph(intro, area.width, 'plain', ' '), []];
    const [upper, lower] = splitRows(area, Math.min(rows.length, area.height - 1));
    this.introHeight = upper.height;
    frame.fill(upper, rows);
    super.draw(frame, lower, isFocused);
  }

  enter(): void {
    this.content.items.at(this.cursor)?.choose();
  }

  override click(x: number, y: number): void {
    const row = y - this.introHeight;
    super.click(x, row);
    if (row >= 0 && this.top + row === this.cursor) this.enter();
  }

  protected select(index: number): void {
    this.cursor = index;
  }

  protected rows(indexes: readonly number[], width: number): Row[] {
    return indexes.map((index) => {
      const { label, detail = '' } = this.content.items[index];
      return [piece(` ${cell(label, Math.min(this.labelWidth, width - 14))}   `), piece(detail, 'dim')];
    });
  }
}

export function menuView(content: MenuContent): View {
  return viewOf(new Menu(content), 'choose');
}
