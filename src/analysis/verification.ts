import { fullSummary, type CaptureRecord, type Finding } from '../core/index.js';

export interface PlacedFinding extends Finding {
  /** The record that has it. */
  readonly n: number;
  readonly summary: string;
}

interface Tally {
  readonly code: string;
  count: number;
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
  /** By code. */
  readonly tallies = new Map<string, Tally>();
  private latest: Tally | null = null;

  constructor(readonly input: string) {}

  add(record: CaptureRecord): void {
    if (record.kind === 'sysex') this.sysex++;
    for (let index = 0; index < record.checksums.length; index++)
      this.checksums[record.checksums[index].status]++;
    if (record.findings.length > 0) this.addFindings(record);
  }

  private addFindings(record: CaptureRecord): void {
    let summary: string | undefined;
    for (let index = 0; index < record.findings.length; index++) {
      const finding = record.findings[index];
      if (finding.severity === 'error') this.errors++;
      else if (finding.severity === 'warning') this.warnings++;
      if (++this.tallyOf(finding.code).count <= MOST_OF_A_CODE)
        this.findings.push({ ...finding, n: record.n, summary: (summary ??= fullSummary(record)) });
    }
  }

  private tallyOf(code: string): Tally {
    if (this.latest?.code === code) return this.latest;
    this.latest = this.tallies.get(code) ?? { code, count: 0 };
    this.tallies.set(code, this.latest);
    return this.latest;
  }
}
