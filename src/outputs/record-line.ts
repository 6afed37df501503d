import {
  checksumStatus,
  worstSeverity,
  type CaptureRecord,
  type Route,
  type Severity,
} from '../core/index.js';
import type { EndNames } from './end-names.js';
import { MARKS, printable, type Paint, type Style } from './styled.js';
import { phraseOf, plainCharacters, written, type Phrase, type TextBuffer } from './text-buffer.js';

const PRINTABLE = plainCharacters(/[ -~]/);
const COLUMNS_KEPT = 64;
const [AND, MORE] = [' (and ', ' more)'].map(phraseOf);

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
  private readonly dim: Wrapping;
  private readonly marks: Readonly<Record<Severity, Wrapping>>;
  private readonly ok: Phrase;
  private readonly unverified: Phrase;

  constructor(
    private readonly paint: Paint,
    private readonly names: EndNames,
    private readonly showsInput: boolean,
  ) {
    const mark = (severity: Severity): Wrapping => wrapping(paint, severity, '  ', `${MARKS[severity]} `);
    this.dim = wrapping(paint, 'dim');
    this.marks = { error: mark('error'), warning: mark('warning'), note: mark('note') };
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
    writePrintable(out, record.summary);
    const status = checksumStatus(record);
    if (status === 'ok') out.phrase(this.ok);
    else if (status === 'unverified') out.phrase(this.unverified);
    if (withFindings && record.findings.length > 0) this.writeWorstFinding(out, record);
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

  private writeWorstFinding(out: TextBuffer, { findings, summary }: CaptureRecord): void {
    const worst = worstSeverity(findings);
    const { severity, text } = findings.find((candidate) => candidate.severity === worst) ?? findings[0];
    const [on, off] = this.marks[severity];
    out.phrase(on);
    writePrintable(out, text === summary ? severity : text);
    if (findings.length > 1) {
      out.phrase(AND);
      out.number(findings.length - 1);
      out.phrase(MORE);
    }
    out.phrase(off);
  }
}

/** What goes before and after text to paint it. */
type Wrapping = readonly [on: Phrase, off: Phrase];

function wrapping(paint: Paint, style: Style, before = '', inside = ''): Wrapping {
  const [on, off] = paint(' ', style).split(' ');
  return [phraseOf(before + on + inside), phraseOf(off)];
}

function writePrintable(out: TextBuffer, text: string): void {
  if (!out.plainText(text, PRINTABLE)) out.text(printable(text));
}
