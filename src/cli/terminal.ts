import { once } from 'node:events';
import { causeOf, errorCode } from '../core/index.js';
import { paintLine, printable, type Line, type Paint } from '../outputs/styled.js';
import { TextBuffer } from '../outputs/text-buffer.js';
import { paintFor } from '../outputs/theme.js';

/** Progress and problems, on stderr. */
export function tell(text: string): void {
  process.stderr.write(`syxray: ${printable(text)}\n`);
}

const FLUSH_AT = 64 * 1024;
const NEW_LINE = 0x0a;

/** Results, on stdout, in few writes. */
export class Output {
  readonly paint: Paint;
  /** For a line that is written piece by piece, and closed with `endLine`. */
  readonly buffer = new TextBuffer();

  constructor(theme?: string) {
    this.paint = paintFor(process.stdout, theme);
    process.stdout.on('error', (error) => {
      // A closed pipe means that the reader has seen enough.
      if (errorCode(error) !== 'EPIPE') tell(`cannot write the output: ${causeOf(error)}`);
      process.exit(errorCode(error) === 'EPIPE' ? (process.exitCode ?? 0) : 2);
    });
  }

  /** The terminal's width, or a comfortable one for a file. */
  get columns(): number {
    return process.stdout.columns || 100;
  }

  /** For text that is already safe to print. */
  text(line: string): void {
    this.buffer.text(line);
    this.endLine();
  }

  endLine(): void {
    this.buffer.character(NEW_LINE);
    if (this.buffer.length >= FLUSH_AT) this.write();
  }

  lines(lines: Iterable<Line>): void {
    for (const line of lines) this.text(paintLine(line, this.paint));
  }

  async flush(): Promise<void> {
    this.write();
    if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
  }

  private write(): void {
    if (this.buffer.length === 0) return;
    this.buffer.drain((bytes) => {
      process.stdout.write(bytes);
      // A full pipe holds on to the bytes.
      return process.stdout.writableLength > 0;
    });
  }
}
