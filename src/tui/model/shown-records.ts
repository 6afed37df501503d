import type { RecordFilter } from '../../analysis/filter/index.js';
import { ACTIVE_SENSING, CLOCK, realTimeStatus } from '../../analysis/real-time.js';
import type { CaptureRecord } from '../../core/index.js';
import { NumberList } from './number-list.js';

export interface Hiding {
  readonly filter: RecordFilter;
  readonly hidesClocks: boolean;
  /** Each is what `likeness` gives. */
  readonly likenesses: ReadonlySet<string>;
}

/** What "messages like this one" have in common. */
export function likeness({ protocol, kind, type }: CaptureRecord): string {
  return type === null ? (protocol ?? kind) : `${protocol ?? kind} ${type}`;
}

function isClockOrSensing(record: CaptureRecord): boolean {
  const status = realTimeStatus(record);
  return (status === CLOCK || status === ACTIVE_SENSING) && record.findings.length === 0;
}

/** The records that pass a filter. It is filled one record at a time, so that the work can be sliced. */
export class ShownRecords {
  readonly numbers = new NumberList();
  hiddenClocks = 0;
  hiddenAlike = 0;

  constructor(
    readonly hiding: Hiding,
    /** The last record that has been tested. */
    public tested: number,
  ) {}

  test(record: CaptureRecord): void {
    const { filter, hidesClocks, likenesses } = this.hiding;
    this.tested = record.n;
    if (hidesClocks && isClockOrSensing(record)) this.hiddenClocks++;
    else if (likenesses.size > 0 && likenesses.has(likeness(record))) this.hiddenAlike++;
    else if (filter(record)) this.numbers.add(record.n);
  }
}
