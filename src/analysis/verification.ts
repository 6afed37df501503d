import { fullSummary, type CaptureRecord, type Finding } from '../core/index.js';

export interface PlacedFinding extends Finding {
  /** The record that has it. */
  readonly n: number;
  readonly summary: string;
}

/** Past this many of one code, findings are counted and not kept. */
const MOST_OF_A_CODE = 1000;

/** What `verify` counts for one input. */
export class Verification {
  sysex = 0;
  errors = 0;
  warnings = 0;
  readonly checksums = { ok: 0, bad: 0, unverified: 0 };
  readonly findings: PlacedFinding[] = [];
  readonly countsByCode = new Map<string, number>();

  constructor(readonly input: string) {}

  add(record: CaptureRecord): void {
    if (record.kind === 'sysex') this.sysex++;
    for (let index = 0; index < record.checksums.length; index++)
      this.checksums[record.checksums[index].status]++;
    if (record.findings.length > 0) this.addFindings(record);
  }

  private addFindings(record: CaptureRecord): void {
    let summary: string | undefined;
    for (const finding of record.findings) {
      if (finding.severity === 'error') this.errors++;
      else if (finding.severity === 'warning') this.warnings++;
      const count = (this.countsByCode.get(finding.code) ?? 0) + 1;
      this.countsByCode.set(finding.code, count);
      if (count <= MOST_OF_A_CODE)
        this.findings.push({ ...finding, n: record.n, summary: (summary ??= fullSummary(record)) });
    }
  }
}
