import type { Direction } from '../../analysis/timing/index.js';
import { counted, duration, grouped } from '../../core/index.js';
import { widthOf } from '../../outputs/fit.js';
import { MARKS } from '../../outputs/styled.js';
import { directionLines, LABEL_WIDTH } from '../../outputs/timing-lines.js';
import { piece, type Area, type Frame, type Row } from '../screen/frame.js';
import { ListPane } from './list-pane.js';
import { TextPane } from './text-pane.js';
import {
  cell,
  hanging,
  paragraph,
  splitRows,
  type Pane,
  type Placement,
  type Scene,
  type View,
} from './view.js';

class DirectionList extends ListPane {
  chosen: Direction | undefined;
  protected readonly emptyText = '';

  constructor(private readonly scene: Scene) {
    super();
  }

  /** Those with no messages, such as a session's control port, come last. */
  get all(): Direction[] {
    const { directions } = this.scene.workspace.capture.timing;
    return directions.sort((a, b) => Number(a.messages === 0) - Number(b.messages === 0));
  }

  get cursor(): number {
    return this.chosen === undefined ? 0 : this.all.indexOf(this.chosen);
  }

  protected get count(): number {
    return this.all.length;
  }

  title(): string {
    return 'Directions';
  }

  protected select(index: number): void {
    this.chosen = this.all[index];
  }

  protected rows(indexes: readonly number[]): Row[] {
    const { all } = this;
    const { names } = this.scene.workspace.capture;
    const nameOf = ({ route }: Direction): string => names.direction(route) || route.input;
    const widest = (text: (direction: Direction) => string): number =>
      Math.max(...indexes.map((index) => widthOf(text(all[index]))));
    const [nameWidth, protocolWidth] = [widest(nameOf), widest(({ protocol }) => protocol ?? '')];
    return indexes.map((index) => {
      const { protocol, messages, timeouts, sequence } = all[index];
      const { lost = 0, recoveredByFec = 0, recoveredByRetransmit = 0 } = sequence?.counts ?? {};
      const recovered = recoveredByFec + recoveredByRetransmit;
      return [
        piece(` ${cell(nameOf(all[index]), nameWidth)}`, 'end'),
        piece(`  ${cell(protocol ?? '', protocolWidth)}`, 'protocol'),
        piece(`  ${counted(messages, 'message')}`),
        piece(timeouts > 0 ? `  ${MARKS.error} ${counted(timeouts, 'timeout')}` : '', 'error'),
        piece(lost > 0 ? `  ${MARKS.error} ${grouped(lost)} lost` : '', 'error'),
        piece(recovered > 0 ? `  ${grouped(recovered)} recovered` : '', 'warning'),
      ];
    });
  }
}

/** Throughput over time, and all that is known of one direction. It counts every record, shown or not. */
export class TimingView implements View {
  focus: Pane;
  private readonly list: DirectionList;
  private readonly details: TextPane;
  private readonly chart: Pane;

  constructor(private readonly scene: Scene) {
    const list = new DirectionList(scene);
    this.focus = this.list = list;
    this.chart = {
      title: () => 'Throughput of all directions, in bytes a second',
      draw: (frame, area) => this.drawChart(frame, area),
    };
    this.details = new TextPane({
      title: () => 'Gaps, replies and loss',
      subject: () => list.cursor,
      rows(width) {
        const direction = list.all.at(list.cursor);
        if (direction === undefined) return paragraph('Nothing has arrived.', width, 'dim');
        return directionLines(direction, scene.workspace.capture.names, width - 1).flatMap((line) =>
          hanging(line, width, LABEL_WIDTH + 4),
        );
      },
    });
  }

  opened(): void {
    const key = this.scene.workspace.current?.route.key;
    this.list.chosen = this.list.all.find(({ route, messages }) => route.key === key && messages > 0);
  }

  arrange(area: Area): Placement[] {
    const { length } = this.list.all;
    const hasChart = this.scene.workspace.capture.timing.throughput.mean !== null;
    const [chart, lower] = splitRows(area, hasChart ? area.height * 0.35 : 0);
    const [list, details] = splitRows(lower, length > 1 ? Math.min(length + 1, lower.height * 0.3) : 0);
    return [
      [this.chart, chart],
      [this.list, list],
      [this.details, details],
    ];
  }

  private drawChart(frame: Frame, area: Area): void {
    const { throughput } = this.scene.workspace.capture.timing;
    const { step, rates } = throughput.series(area.width);
    const labelAt = (share: number): string =>
      duration(Number(((throughput.start ?? 0) + share * rates.length * step).toPrecision(3)));
    // Each rate holds for its whole step, so it is drawn as a level and not as a point.
    const levels = Array.from(
      { length: 2 * area.width },
      (_, x) => rates[Math.floor((x * rates.length) / (2 * area.width))],
    );
    frame.fill(
      area,
      frame.plot(
        { series: [levels], min: 0, max: roundedUp(Math.max(...rates)), labelAt },
        area.width,
        area.height,
      ),
    );
  }
}

/** To a number whose quarters are round. */
function roundedUp(value: number): number {
  const unit = 4 * 10 ** Math.max(0, Math.floor(Math.log10(value / 12)));
  return Math.max(1, Math.ceil(value / unit)) * unit;
}
