import type { CaptureRecord, Severity } from '../../core/index.js';
import { NumberList } from './number-list.js';

/** The findings of one code and severity. */
export interface Problem {
  readonly code: string;
  readonly severity: Severity;
  /** What the first of them says. */
  readonly example: string;
  count: number;
  /** Those that are still in memory. */
  readonly records: NumberList;
}

const WORST_FIRST: readonly Severity[] = ['error', 'warning', 'note'];

export class Problems {
  readonly counts: Record<Severity, number> = { error: 0, warning: 0, note: 0 };
  /** The worst first, and then in the order of their first appearance. */
  readonly all: Problem[] = [];

  add({ n, findings }: CaptureRecord): void {
    for (const { code, severity, text } of findings) {
      let problem = this.all.find((known) => known.code === code && known.severity === severity);
      if (problem === undefined) {
        this.all.push((problem = { code, severity, example: text, count: 0, records: new NumberList() }));
        this.all.sort((a, b) => WORST_FIRST.indexOf(a.severity) - WORST_FIRST.indexOf(b.severity));
      }
      problem.count++;
      problem.records.add(n);
      this.counts[severity]++;
    }
  }

  dropBefore(n: number): void {
    for (const { records } of this.all) records.dropBefore(n);
  }
}
