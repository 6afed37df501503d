import { grouped, type Conversation } from '../../core/index.js';
import { outcomeStyle } from '../../outputs/ladder/index.js';
import { MARKS } from '../../outputs/styled.js';
import { holdsRecord, soundOf } from '../model/conversations.js';
import type { ShownRecords } from '../model/shown-records.js';
import { piece, type Area, type Row } from '../screen/frame.js';
import { LadderPane } from './ladder-pane.js';
import { ListPane } from './list-pane.js';
import { PicturePane } from './pictures.js';
import { cell, splitColumns, splitRows, type Pane, type Placement, type Scene, type View } from './view.js';

class ConversationList extends ListPane {
  all: readonly Conversation[] = [];
  current: Conversation | null = null;
  private verdicts = { shown: null as ShownRecords | null, known: new WeakMap<Conversation, boolean>() };

  constructor(
    private readonly scene: Scene,
    readonly enter: () => void,
  ) {
    super();
  }

  protected get count(): number {
    return this.all.length;
  }

  protected get cursor(): number {
    return this.current === null ? 0 : this.all.indexOf(this.current);
  }

  protected get emptyText(): string {
    return this.scene.workspace.capture.conversations.all.length > 0
      ? 'No conversation has a record that the filter shows.'
      : 'No conversation: no request, handshake or transfer that a dissector follows.';
  }

  title(): string {
    const { dropped } = this.scene.workspace.capture.conversations;
    return dropped > 0 ? `Conversations (the oldest ${grouped(dropped)} have left memory)` : 'Conversations';
  }

  /** Turns to the conversation of the selected record, or else to the last one before it. */
  refresh(): void {
    const { capture, selected, filterText } = this.scene.workspace;
    const all = capture.conversations.all.filter(
      (conversation) => conversation.steps.length > 0 && (filterText === '' || this.isShown(conversation)),
    );
    this.all = all;
    if (this.current !== null && holdsRecord(this.current, selected) && all.includes(this.current)) return;
    this.current =
      all.findLast((conversation) => holdsRecord(conversation, selected)) ??
      all.findLast(({ steps }) => steps[0].n <= selected) ??
      all.at(0) ??
      null;
  }

  protected select(index: number): void {
    const { steps } = (this.current = this.all[index]);
    this.scene.workspace.select((steps.find(({ fault }) => fault !== null) ?? steps[0]).n);
  }

  protected rows(indexes: readonly number[]): Row[] {
    const visible = indexes.map((index) => this.all[index]);
    const protocolWidth = Math.max(...visible.map(({ protocol }) => protocol.length));
    const numberWidth = String(this.scene.workspace.capture.store.last).length + 1;
    return visible.map((conversation) => {
      const { outcome, steps, protocol, title, verdict } = conversation;
      const style = outcomeStyle(conversation);
      return [
        piece(`${String(steps[0].n).padStart(numberWidth)}  `, 'dim'),
        piece(cell(outcome === null ? '… going on' : `${MARKS[style]} ${outcome}`, 14), style),
        piece(cell(protocol, protocolWidth + 2), 'protocol'),
        piece(verdict ?? title),
      ];
    });
  }

  private isShown(conversation: Conversation): boolean {
    const { shown, isFiltering } = this.scene.workspace;
    if (shown !== this.verdicts.shown) this.verdicts = { shown, known: new WeakMap() };
    const { known } = this.verdicts;
    const { steps, outcome } = conversation;
    if (steps[0].n > shown.tested) return false;
    const isShown = known.get(conversation) ?? steps.some(({ n }) => shown.numbers.has(n));
    if (isShown || (outcome !== null && (!isFiltering || steps[steps.length - 1].n <= shown.tested)))
      known.set(conversation, isShown);
    return isShown;
  }
}

const ROOM_BESIDE = 130;
const ROOM_BELOW = 24;

/** The conversations, and the selected one's ladder and waveform. */
export class FlowView implements View {
  focus: Pane;
  private readonly list: ConversationList;
  private readonly ladder: LadderPane;
  private readonly waveform: Pane;

  constructor(scene: Scene) {
    this.ladder = new LadderPane(scene, () => this.list.current);
    this.focus = this.list = new ConversationList(scene, () => (this.focus = this.ladder));
    this.waveform = new PicturePane(() => [soundOf(this.list.current)].filter((sound) => sound !== null));
  }

  get enterHint(): string {
    return this.focus === this.list ? 'ladder' : 'open record';
  }

  arrange(area: Area): Placement[] {
    this.list.refresh();
    if (this.list.current === null) return [[this.list, area]];
    const [list, lower] = splitRows(area, Math.min(this.list.all.length + 1, area.height * 0.3));
    const hasSound = soundOf(this.list.current) !== null;
    const [ladder, waveform] =
      hasSound && area.width >= ROOM_BESIDE
        ? splitColumns(lower, area.width * 0.65)
        : splitRows(lower, hasSound && lower.height >= ROOM_BELOW ? lower.height - 9 : lower.height);
    return [
      [this.list, list],
      [this.ladder, ladder],
      [this.waveform, waveform],
    ];
  }
}
