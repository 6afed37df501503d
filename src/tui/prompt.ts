import { FilterError, type Completion } from '../analysis/filter/index.js';
import { UserError } from '../core/index.js';
import { widthOf } from '../outputs/fit.js';
import { LONGEST_PASTE } from './screen/input.js';
import { piece, type Row } from './screen/frame.js';
import { clamped, paragraph } from './views/view.js';

export interface Question {
  readonly label: string;
  readonly hint: string;
  readonly text?: string;
  /** Earlier answers, the latest last. An accepted answer is added. */
  readonly history?: string[];
  complete?(text: string): Completion;
  /** A `UserError` is shown, and the question stays open. */
  accept(text: string): void | Promise<void>;
}

const LONGEST_HISTORY = 100;

/** A line of input at the foot of the screen. */
export class Prompt {
  private text: string;
  private cursor: number;
  private error: UserError | null = null;
  private historyIndex: number;
  private cycle: (Completion & { index: number }) | null = null;

  constructor(private readonly question: Question) {
    this.text = question.text ?? '';
    this.cursor = this.text.length;
    this.historyIndex = question.history?.length ?? 0;
  }

  /** Returns whether the answer was taken. */
  async submit(): Promise<boolean> {
    const { text, question } = this;
    try {
      await question.accept(text);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.error = error;
      if (error instanceof FilterError) this.cursor = clamped(error.column - 1, 0, text.length);
      return false;
    }
    const { history = [] } = question;
    if (text !== '' && history.at(-1) !== text && history.push(text) > LONGEST_HISTORY) history.shift();
    return true;
  }

  /** Returns whether there was room. */
  insert(text: string): boolean {
    const fits = this.text.length + text.length <= LONGEST_PASTE;
    if (fits) this.replace(this.cursor, this.cursor, text);
    else
      this.error = new UserError(
        `That is over ${LONGEST_PASTE / 1024} KiB. Save it as a file, and open that.`,
      );
    return fits;
  }

  press(key: string): void {
    if (key === 'tab' || key === 'shift-tab') return this.complete(key === 'tab' ? 1 : -1);
    const { text, cursor } = this;
    const before = cursor - ([...text.slice(Math.max(0, cursor - 2), cursor)].at(-1)?.length ?? 0);
    const after = cursor + ([...text.slice(cursor, cursor + 2)].at(0)?.length ?? 0);
    this.cycle = null;
    if (key === 'left') this.cursor = before;
    else if (key === 'right') this.cursor = after;
    else if (key === 'home' || key === 'ctrl-a') this.cursor = 0;
    else if (key === 'end' || key === 'ctrl-e') this.cursor = text.length;
    else if (key === 'backspace') this.replace(before, cursor, '');
    else if (key === 'delete') this.replace(cursor, after, '');
    else if (key === 'ctrl-u') this.replace(0, text.length, '');
    else if (key === 'ctrl-k') this.replace(cursor, text.length, '');
    else if (key === 'ctrl-w') this.replace(text.slice(0, cursor).trimEnd().lastIndexOf(' ') + 1, cursor, '');
    else if (key === 'up' || key === 'down') this.recall(key === 'up' ? -1 : 1);
    else if (key === 'space') this.insert(' ');
    else if ([...key].length === 1) this.insert(key);
  }

  /** The line itself, and below it the error, the completions or the hint. */
  rows(width: number): Row[] {
    const label = ` ${this.question.label}: `;
    const from = Math.max(0, this.cursor - Math.max(1, width - label.length - 8));
    const before = this.text.slice(from, this.cursor);
    const [under = ' ', ...after] = this.text.slice(this.cursor, this.cursor + width);
    const line = [
      piece(label, 'key'),
      piece(before),
      piece(under, 'plain', 'highlight'),
      piece(after.join('')),
    ];
    const { error } = this;
    if (error === null) return [line, this.advice()];
    if (!(error instanceof FilterError)) return [line, ...paragraph(error.message, width, 'error')];
    const column = label.length + widthOf(this.text.slice(from, Math.max(from, error.column - 1)));
    return [line, [piece(`${' '.repeat(column)}^`, 'error')], ...paragraph(error.reason, width, 'error')];
  }

  private advice(): Row {
    const { cycle, cursor, question } = this;
    const completion = cycle ?? (cursor > 0 ? question.complete?.(this.text.slice(0, cursor)) : undefined);
    if (!completion?.candidates.length) return [piece(` ${question.hint}`, 'dim')];
    const first = Math.max(0, (cycle?.index ?? 0) - 1);
    return [
      piece(' Tab:', 'key'),
      ...completion.candidates
        .slice(first, first + 40)
        .map((candidate, index) =>
          first + index === cycle?.index
            ? piece(`[${candidate}]`, 'plain', 'selected')
            : piece(` ${candidate} `, 'dim'),
        ),
    ];
  }

  private complete(by: 1 | -1): void {
    const completion = this.cycle ?? this.question.complete?.(this.text.slice(0, this.cursor));
    const count = completion?.candidates.length ?? 0;
    if (completion === undefined || count === 0) return;
    const index = ((this.cycle?.index ?? (by > 0 ? -1 : 0)) + by + count) % count;
    this.replace(completion.from, this.cursor, completion.candidates[index]);
    if (count > 1) this.cycle = { ...completion, index };
  }

  private recall(by: 1 | -1): void {
    const { history = [] } = this.question;
    if (history.length === 0) return;
    this.historyIndex = clamped(this.historyIndex + by, 0, history.length);
    this.replace(0, this.text.length, history[this.historyIndex] ?? '');
  }

  private replace(from: number, to: number, text: string): void {
    this.text = this.text.slice(0, from) + text + this.text.slice(to);
    this.cursor = from + text.length;
    this.error = this.cycle = null;
  }
}
