import type { Conversation } from '../../core/index.js';
import { ladderRows, verdictLines, type LadderRow } from '../../outputs/ladder/index.js';
import { rungsOf } from '../../outputs/ladder/rungs.js';
import { stepFrom } from '../model/conversations.js';
import { firstAtLeast } from '../model/number-list.js';
import { piece, type Area, type Frame, type Row } from '../screen/frame.js';
import { ListPane } from './list-pane.js';
import { splitRows, type Scene } from './view.js';

/** A ladder of more than three such stretches is laid out only round the selection. */
const STRETCH = 200;

/** One conversation's arrows. The cursor is the selected record, or the fold that holds it. */
export class LadderPane extends ListPane {
  protected readonly emptyText = '';
  private isFolded = true;
  private width = 80;
  private headHeight = 0;
  private laidOut = { key: '', head: [] as Row, rows: [] as LadderRow[] };
  private measured = { key: '', isLong: false };

  constructor(
    private readonly scene: Scene,
    private readonly conversation: () => Conversation | null,
  ) {
    super();
  }

  protected get count(): number {
    return this.layOut().rows.length;
  }

  protected get cursor(): number {
    const { rows } = this.layOut();
    const rowFrom = (n: number): number => firstAtLeast(rows.length, (index) => rows[index].n ?? 0, n);
    return rowFrom(rows[rowFrom(this.scene.workspace.selected + 1) - 1]?.n ?? 0);
  }

  title(): string {
    const conversation = this.conversation();
    if (conversation === null) return '';
    const isShortened = this.scene.workspace.capture.conversations.shortened.has(conversation);
    return `${conversation.title}${isShortened ? ' (its oldest steps have left memory)' : ''}`;
  }

  override position(): string {
    return this.isFolded ? '→ unfolds' : '← folds';
  }

  override draw(frame: Frame, area: Area, isFocused: boolean): void {
    const conversation = this.conversation();
    if (conversation === null) return;
    this.width = area.width - 1;
    const head = [...verdictLines(conversation, this.width), this.layOut().head];
    const [upper, lower] = splitRows(area, Math.min(head.length, area.height - 1));
    this.headHeight = upper.height;
    frame.fill(
      upper,
      head.map((row) => [piece(' '), ...row]),
    );
    super.draw(frame, lower, isFocused);
  }

  override move(by: number): void {
    const end = this.conversation()?.steps.at(by > 0 ? -1 : 0);
    if (!Number.isFinite(by) && end) return this.scene.workspace.select(end.n);
    // An event's text may take several rows.
    const { rows } = this.layOut();
    const { cursor } = this;
    let further = 0;
    while (by > 0 && cursor + by + further < rows.length && rows[cursor + by + further].n === rows[cursor].n)
      further++;
    super.move(by + further);
  }

  sideways(by: 1 | -1): void {
    this.isFolded = by < 0;
  }

  enter(): void {
    const n = this.layOut().rows.at(this.cursor)?.n;
    if (n) this.scene.showRecord(n);
  }

  override click(x: number, y: number): void {
    super.click(x, y - this.headHeight);
  }

  protected select(index: number): void {
    const { n } = this.layOut().rows[index];
    if (n !== null) this.scene.workspace.select(n);
  }

  protected rows(indexes: readonly number[]): Row[] {
    const { rows } = this.layOut();
    return indexes.map((index) => rows[index].line);
  }

  private layOut(): { head: Row; rows: LadderRow[] } {
    const conversation = this.conversation();
    if (conversation === null) return { head: [], rows: [] };
    const { id, steps, outcome } = conversation;
    const { selected, capture } = this.scene.workspace;
    const { isFolded, width } = this;
    const state = [id, steps.length, outcome, isFolded].join();
    if (state !== this.measured.key) {
      this.measured = { key: state, isLong: (isFolded ? rungsOf(conversation) : steps).length > 3 * STRETCH };
    }
    const { isLong } = this.measured;
    const from = isLong
      ? Math.max(0, Math.floor(stepFrom(conversation, selected) / STRETCH) - 1) * STRETCH
      : 0;
    const key = [state, from, width].join();
    if (key !== this.laidOut.key) {
      const part = isLong ? { ...conversation, steps: steps.slice(from, from + 3 * STRETCH) } : conversation;
      const [head, ...rows] = ladderRows(part, { width, names: capture.names, isFolded });
      this.laidOut = { key, head: head.line, rows };
    }
    return this.laidOut;
  }
}
