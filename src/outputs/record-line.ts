import { checksumStatus, worstSeverity, type CaptureRecord, type Route } from '../core/index.js';
import type { EndNames } from './end-names.js';
import { MARKS, printable, type Paint } from './styled.js';
import { phraseOf, plainCharacters, written, type Phrase, type TextBuffer } from './text-buffer.js';

const PRINTABLE = plainCharacters(/[ -~]/);
const COLUMNS_KEPT = 64;

/** All that stands between a record's time and its summary. */
interface Columns {
  readonly route: Route;
  readonly direction: string;
  readonly protocol: string;
  readonly type: string;
  readonly phrase: Phrase;
}

/** Writes a record as one line. Columns only ever widen, so a stream needs no look ahead. */
export class RecordLines {
  private directionWidth = 0;
  private protocolWidth = 0;
  private typeWidth = 0;
  /** Traffic has few kinds of message at a time, so their columns are laid out once. */
  private recent: Columns[] = [];
  private readonly dim: readonly [on: Phrase, off: Phrase];
  private readonly ok: Phrase;
  private readonly unverified: Phrase;

  constructor(
    private readonly paint: Paint,
    private readonly names: EndNames,
    private readonly showsInput: boolean,
  ) {
    const [on, off] = paint(' ', 'dim').split(' ');
    this.dim = [phraseOf(on), phraseOf(off)];
    this.ok = phraseOf(`  ${paint(MARKS.ok, 'ok')}`);
    this.unverified = phraseOf(`  ${paint('(checksum unverified)', 'dim')}`);
  }

  /** Makes room for a record that is yet to be written. */
  expect({ route, protocol, kind, type }: CaptureRecord): void {
    this.widen(this.names.direction(route), protocol ?? kind, type ?? '');
  }

  format(record: CaptureRecord, withFindings = true): string {
    return written((out) => this.write(out, record, withFindings));
  }

  write(out: TextBuffer, record: CaptureRecord, withFindings: boolean): void {
    const { dim } = this;
    out.phrase(dim[0]);
    out.number(record.n, 5);
    out.phrase(dim[1]);
    if (record.time !== null) {
      out.phrase(dim[0]);
      out.thousandths(record.time, 10);
      out.phrase(dim[1]);
    }
    out.phrase(this.columnsOf(record));
    if (!out.plainText(record.summary, PRINTABLE)) out.text(printable(record.summary));
    const status = checksumStatus(record);
    if (status === 'ok') out.phrase(this.ok);
    else if (status === 'unverified') out.phrase(this.unverified);
    if (withFindings && record.findings.length > 0) out.text(`  ${this.worstFinding(record)}`);
  }

  private columnsOf(record: CaptureRecord): Phrase {
    const { route } = record;
    const direction = this.names.direction(route);
    const protocol = record.protocol ?? record.kind;
    const type = record.type ?? '';
    for (const known of this.recent) {
      if (
        known.route === route &&
        known.protocol === protocol &&
        known.type === type &&
        known.direction === direction
      )
        return known.phrase;
    }
    this.widen(direction, protocol, type);
    const phrase = phraseOf(this.layOut(route.input, direction, protocol, type));
    if (this.recent.unshift({ route, direction, protocol, type, phrase }) > COLUMNS_KEPT) this.recent.pop();
    return phrase;
  }

  private layOut(input: string, direction: string, protocol: string, type: string): string {
    const { paint } = this;
    let text = this.showsInput ? `  ${paint(printable(input), 'dim')}` : '';
    if (this.directionWidth > 0)
      text += `  ${paint(printable(direction).padEnd(this.directionWidth), 'end')}`;
    text += `  ${paint(protocol.padEnd(this.protocolWidth), 'protocol')}`;
    return `${text}  ${paint(printable(type).padEnd(this.typeWidth), 'type')}  `;
  }

  private get width(): number {
    return this.directionWidth + this.protocolWidth + this.typeWidth;
  }

  private widen(direction: string, protocol: string, type: string): void {
    const before = this.width;
    this.directionWidth = Math.max(this.directionWidth, Math.min(direction.length, 48));
    this.protocolWidth = Math.max(this.protocolWidth, protocol.length);
    this.typeWidth = Math.max(this.typeWidth, Math.min(type.length, 24));
    if (this.width > before) this.recent = [];
  }

  private worstFinding({ findings, summary }: CaptureRecord): string {
    const worst = worstSeverity(findings);
    const { severity, text } = findings.find((candidate) => candidate.severity === worst) ?? findings[0];
    const more = findings.length > 1 ? ` (and ${findings.length - 1} more)` : '';
    return this.paint(`${MARKS[severity]} ${text === summary ? severity : printable(text)}${more}`, severity);
  }
}
