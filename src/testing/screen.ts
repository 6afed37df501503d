// Runs the real UI against a terminal in memory: for tests, the benchmark and the README's picture.
import { PassThrough, Writable } from 'node:stream';
import xterm from '@xterm/headless';
import { protocols } from '../../dissectors/index.js';
import { loadTheme } from '../outputs/theme-file.js';
import { App, type AppOptions } from '../tui/app.js';
import type { Opening } from '../tui/ui.js';

const SEQUENCES: Readonly<Record<string, string | undefined>> = {
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
  pgup: '\x1b[5~',
  pgdn: '\x1b[6~',
  tab: '\t',
  'shift-tab': '\x1b[Z',
  enter: '\r',
  esc: '\x1b',
  space: ' ',
  backspace: '\x7f',
  'ctrl-c': '\x03',
  'ctrl-u': '\x15',
};

export interface ScreenOptions extends Partial<Pick<AppOptions, 'isUtf8' | 'limits' | 'theme'>> {
  readonly columns?: number;
  readonly rows?: number;
}

export class TestScreen {
  readonly app: App;
  readonly terminal: xterm.Terminal;
  /** What the program has put on the clipboard. */
  clipboard = '';
  /** Called at each write to the terminal. */
  onWrite: (() => void) | null = null;
  private readonly input = new PassThrough();
  private readonly output: Writable;
  private readonly finished: Promise<void>;

  constructor({ columns = 80, rows = 24, ...options }: ScreenOptions = {}) {
    this.terminal = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
    this.terminal.parser.registerOscHandler(52, (data) => {
      this.clipboard = Buffer.from(data.slice(data.indexOf(';') + 1), 'base64').toString();
      return true;
    });
    const write = (chunk: Uint8Array, _: unknown, done: () => void): void => {
      this.onWrite?.();
      this.terminal.write(chunk);
      done();
    };
    this.output = Object.assign(new Writable({ write }), { columns, rows, isTTY: true });
    const { input, output } = this;
    this.app = new App({
      input,
      output,
      session: { protocols },
      isUtf8: true,
      theme: loadTheme('dark'),
      ...options,
    });
    this.finished = this.app.finished();
    this.finished.catch(() => {});
  }

  get lines(): string[] {
    const { rows, buffer } = this.terminal;
    return Array.from(
      { length: rows },
      (_, y) => buffer.active.getLine(y)?.translateToString().trimEnd() ?? '',
    );
  }

  get text(): string {
    return this.lines.join('\n');
  }

  /** The rows that have a cursor, from the top. */
  get cursors(): string[] {
    return this.lines.filter((line) => line.startsWith('▶'));
  }

  /** Opens inputs as the command line does, and reads them to their end. */
  async open(title: string, opening: Opening): Promise<void> {
    this.app.open(title, opening, true);
    await this.app.workDone();
    await this.settle();
  }

  /** Each is a key's name, or else text to type. */
  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      this.send(key);
      await this.settle();
    }
  }

  send(key: string): void {
    this.input.write(SEQUENCES[key] ?? key);
  }

  /** Where some text first stands. */
  find(text: string): { x: number; y: number } {
    const y = this.lines.findIndex((line) => line.includes(text));
    if (y < 0) throw new Error(`"${text}" is not on the screen:\n${this.text}`);
    return { x: this.lines[y].indexOf(text), y };
  }

  async click(text: string, button = 0): Promise<void> {
    const { x, y } = this.find(text);
    await this.press(`\x1b[<${button};${x + 1};${y + 1}M`);
  }

  async resize(columns: number, rows: number): Promise<void> {
    this.terminal.resize(columns, rows);
    Object.assign(this.output, { columns, rows }).emit('resize');
    await this.settle();
  }

  /** Waits until the screen is up to date. Throws if the UI has failed. */
  async settle(): Promise<void> {
    await new Promise(setImmediate);
    await this.app.scheduler.settled();
    await Promise.race([this.finished, new Promise<void>((done) => this.terminal.write('', done))]);
  }

  async close(): Promise<void> {
    this.app.quit();
    await this.finished;
    await new Promise<void>((done) => this.terminal.write('', done));
  }
}
