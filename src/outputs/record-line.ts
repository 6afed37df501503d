import { checksumStatus, worstSeverity, type CaptureRecord } from '../core/index.js';
import type { EndNames } from './end-names.js';
import { MARKS, printable, type Paint } from './styled.js';

/** Writes a record as one line. Columns only ever widen, so a stream needs no look ahead. */
export class RecordLines {
  private directionWidth = 0;
  private protocolWidth = 0;
  private typeWidth = 0;

  constructor(
    private readonly paint: Paint,
    private readonly names: EndNames,
    private readonly showsInput: boolean,
  ) {}

  /** Makes room for a record that is yet to be written. */
  expect({ route, protocol, kind, type }: CaptureRecord): void {
    this.widen(this.names.direction(route), protocol ?? kind, type ?? '');
  }

  format(record: CaptureRecord, withFindings = true): string {
    const { paint } = this;
    const direction = this.names.direction(record.route);
    const protocol = record.protocol ?? record.kind;
    const type = record.type ?? '';
    this.widen(direction, protocol, type);

    let line = paint(String(record.n).padStart(5), 'dim');
    if (record.time !== null) line += paint(record.time.toFixed(3).padStart(10), 'dim');
    if (this.showsInput) line += '  ' + paint(printable(record.route.input), 'dim');
    if (this.directionWidth > 0)
      line += '  ' + paint(printable(direction).padEnd(this.directionWidth), 'end');
    line += '  ' + paint(protocol.padEnd(this.protocolWidth), 'protocol');
    line += '  ' + paint(printable(type).padEnd(this.typeWidth), 'type') + '  ' + printable(record.summary);
    const status = checksumStatus(record);
    if (status === 'ok') line += '  ' + paint(MARKS.ok, 'ok');
    else if (status === 'unverified') line += '  ' + paint('(checksum unverified)', 'dim');
    return withFindings && record.findings.length > 0 ? line + '  ' + this.worstFinding(record) : line;
  }

  private widen(direction: string, protocol: string, type: string): void {
    this.directionWidth = Math.max(this.directionWidth, Math.min(direction.length, 48));
    this.protocolWidth = Math.max(this.protocolWidth, protocol.length);
    this.typeWidth = Math.max(this.typeWidth, Math.min(type.length, 24));
  }

  private worstFinding({ findings, summary }: CaptureRecord): string {
    const worst = worstSeverity(findings);
    const { severity, text } = findings.find((candidate) => candidate.severity === worst) ?? findings[0];
    const more = findings.length > 1 ? ` (and ${findings.length - 1} more)` : '';
    return this.paint(`${MARKS[severity]} ${text === summary ? severity : printable(text)}${more}`, severity);
  }
}
