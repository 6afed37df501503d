import { grouped } from '../../core/index.js';
import { MARKS } from '../../outputs/styled.js';
import type { Problem } from '../model/problems.js';
import { piece, type Area, type Row } from '../screen/frame.js';
import { ListPane } from './list-pane.js';
import { TextPane } from './text-pane.js';
import { cell, paragraph, splitRows, type Pane, type Placement, type Scene, type View } from './view.js';
import { explainRecord } from './why.js';

class ProblemList extends ListPane {
  chosen: Problem | undefined;
  protected readonly emptyText = `${MARKS.ok} No errors, warnings or notes.`;

  constructor(
    private readonly scene: Scene,
    readonly enter: () => void,
  ) {
    super();
  }

  get all(): readonly Problem[] {
    return this.scene.workspace.capture.problems.all;
  }

  get current(): Problem | undefined {
    return this.chosen ?? this.all.at(0);
  }

  protected get count(): number {
    return this.all.length;
  }

  protected get cursor(): number {
    return this.chosen === undefined ? 0 : this.all.indexOf(this.chosen);
  }

  title(): string {
    return 'Problems';
  }

  protected select(index: number): void {
    const { records } = (this.chosen = this.all[index]);
    if (records.length > 0) this.scene.workspace.select(records.at(0));
  }

  protected rows(indexes: readonly number[]): Row[] {
    const codeWidth = Math.max(...this.all.map(({ code }) => code.length));
    const countWidth = Math.max(...this.all.map(({ count }) => grouped(count).length));
    return indexes.map((index) => {
      const { severity, code, count, example } = this.all[index];
      return [
        piece(` ${MARKS[severity]} ${cell(code, codeWidth)}`, severity),
        piece(`  ${grouped(count).padStart(countWidth)}  `, 'value'),
        piece(example, 'dim'),
      ];
    });
  }
}

class OccurrenceList extends ListPane {
  protected readonly emptyText = 'These records have left memory.';

  constructor(
    private readonly scene: Scene,
    private readonly problems: ProblemList,
  ) {
    super();
  }

  get current(): number | null {
    return this.count > 0 ? (this.problems.current?.records.at(this.cursor) ?? null) : null;
  }

  protected get count(): number {
    return this.problems.current?.records.length ?? 0;
  }

  protected get cursor(): number {
    return Math.min(
      this.problems.current?.records.indexFrom(this.scene.workspace.selected) ?? 0,
      this.count - 1,
    );
  }

  title(): string {
    return `Records with ${this.problems.current?.code}`;
  }

  enter(): void {
    if (this.current !== null) this.scene.showRecord(this.current);
  }

  protected select(index: number): void {
    this.scene.workspace.select(this.problems.current?.records.at(index) ?? 0);
  }

  protected rows(indexes: readonly number[]): Row[] {
    const { workspace } = this.scene;
    const problem = this.problems.current;
    const records = indexes.flatMap((index) => workspace.record(problem?.records.at(index) ?? 0) ?? []);
    const protocolWidth = Math.max(...records.map(({ protocol, kind }) => (protocol ?? kind).length));
    return records.map(({ n, time, protocol, kind, findings }) => [
      piece(` ${String(n).padStart(String(workspace.capture.store.last).length)}`, 'dim'),
      piece(time?.toFixed(3).padStart(10) ?? '', 'dim'),
      piece(`  ${cell(protocol ?? kind, protocolWidth)}  `, 'protocol'),
      piece(
        findings
          .filter(({ code }) => code === problem?.code)
          .map(({ text }) => text)
          .join('; '),
      ),
    ]);
  }
}

/** Findings by their code, whatever the filter, and what the inputs had to say. */
export class ProblemsView implements View {
  readonly enterHint = 'open record';
  focus: Pane;
  private readonly problems: ProblemList;
  private readonly occurrences: OccurrenceList;
  private readonly why: TextPane;
  private readonly notices: TextPane;

  constructor(private readonly scene: Scene) {
    const { workspace } = scene;
    this.focus = this.problems = new ProblemList(scene, () => this.occurrences.enter());
    this.occurrences = new OccurrenceList(scene, this.problems);
    this.why = new TextPane({
      title: () => 'Why',
      subject: () => this.occurrences.current,
      rows: (width) => {
        const record = workspace.record(this.occurrences.current ?? 0);
        return record === null ? [] : explainRecord(record, [], width);
      },
    });
    this.notices = new TextPane({
      title: () => 'Notices, the latest first',
      rows: (width) =>
        workspace.capture.notices.toReversed().flatMap((text) => paragraph(text, width, 'plain', '- ')),
    });
  }

  opened(): void {
    const { selected } = this.scene.workspace;
    const { problems } = this;
    if (!problems.current?.records.has(selected))
      problems.chosen = problems.all.find(({ records }) => records.has(selected)) ?? problems.chosen;
  }

  arrange(area: Area): Placement[] {
    const { length } = this.problems.all;
    const noticeCount = this.scene.workspace.capture.notices.length;
    const [upper, notices] = splitRows(
      area,
      area.height - (noticeCount > 0 ? Math.min(noticeCount + 2, area.height / 5) : 0),
    );
    const [problems, lower] = splitRows(
      upper,
      length > 0 ? Math.min(length + 1, upper.height * 0.4) : upper.height,
    );
    const [occurrences, why] = splitRows(lower, lower.height - Math.min(6, lower.height / 2));
    return [
      [this.problems, problems],
      [this.occurrences, occurrences],
      [this.why, why],
      [this.notices, notices],
    ];
  }
}
