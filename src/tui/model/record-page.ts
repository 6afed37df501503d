import {
  ByteBuffer,
  makeRecord,
  NO_BYTES,
  NONE,
  readHighFirst,
  type CaptureRecord,
  type ChecksumVerdict,
} from '../../core/index.js';

const MOST_RECORDS = 1024;
const MOST_BYTES = 1024 * 1024;
/** What an object on the heap is taken to weigh, in bytes. */
const OBJECT_WEIGHT = 160;
const SHAPES_COMPARED = 16;

/** The numbers kept for each record, with NaN for null. `reply` and `carried` point at later records. */
const COLUMNS = { time: 0, date: 1, answers: 2, responseTime: 3, carrier: 4, reply: 5, carried: 6 } as const;
const COLUMN_COUNT = Object.keys(COLUMNS).length;
export type Link = 'reply' | 'carried';

/** What many records have in common. A good checksum's value is in the bytes, so only its place is kept. */
interface Shape extends Pick<
  CaptureRecord,
  'kind' | 'route' | 'protocol' | 'type' | 'dissector' | 'statusImplied'
> {
  readonly checksum: ChecksumVerdict | null;
}

/** What few records have. */
type Rarities = Pick<CaptureRecord, 'carriers' | 'intact' | 'checksums' | 'findings'>;

/** Consecutive records in columns: a fifth of the room that they take as objects. */
export class RecordPage {
  count = 0;
  /** Roughly the bytes of memory that it holds. */
  weight = MOST_RECORDS * (8 * COLUMN_COUNT + 18);
  private readonly numbers = new Float64Array(MOST_RECORDS * COLUMN_COUNT).fill(NaN);
  private readonly byteEnds = new Uint32Array(MOST_RECORDS + 1);
  private readonly summaryEnds = new Uint32Array(MOST_RECORDS + 1);
  private readonly shapeIndexes = new Uint16Array(MOST_RECORDS);
  private readonly shapes: Shape[] = [];
  private readonly recalled: unknown[] = [];
  private readonly rarities = new Map<number, Rarities>();
  private open: { bytes: Uint8Array[]; summaries: string[]; shapes: Map<unknown, number[]> } | null = {
    bytes: [],
    summaries: [],
    shapes: new Map(),
  };
  private bytes = NO_BYTES;
  private summaries = '';

  constructor(readonly first: number) {}

  get isFull(): boolean {
    return this.open === null;
  }

  add(record: CaptureRecord): void {
    const { open, count: index } = this;
    if (open === null) throw new Error('The page is full');
    const { bytes, summary, carriers, intact, checksums, findings, recalled } = record;
    const at = index * COLUMN_COUNT;
    this.numbers[at + COLUMNS.time] = record.time ?? NaN;
    this.numbers[at + COLUMNS.date] = record.date ?? NaN;
    this.numbers[at + COLUMNS.answers] = record.answers ?? NaN;
    this.numbers[at + COLUMNS.responseTime] = record.responseTime ?? NaN;
    if (carriers.length > 0) this.numbers[at + COLUMNS.carrier] = carriers[0];
    this.byteEnds[index + 1] = this.byteEnds[index] + bytes.length;
    this.summaryEnds[index + 1] = this.summaryEnds[index] + summary.length;
    open.bytes.push(bytes);
    open.summaries.push(summary);
    this.weight += bytes.length + 2 * summary.length;

    if (recalled !== undefined && recalled !== this.recalled.at(-1)) this.weight += OBJECT_WEIGHT;
    this.recalled.push(recalled);
    const checksum = checksums.length === 1 && checksums[0].status === 'ok' ? checksums[0] : null;
    this.shapeIndexes[index] = this.shapeIndex(record, checksum, open.shapes);
    if (
      findings.length > 0 ||
      carriers.length > 1 ||
      intact !== null ||
      (checksums.length > 0 && !checksum)
    ) {
      this.rarities.set(index, { carriers, intact, checksums, findings });
      this.weight += OBJECT_WEIGHT * (2 + checksums.length + 3 * findings.length) + 8 * carriers.length;
    }
    if (++this.count < MOST_RECORDS && this.byteEnds[this.count] < MOST_BYTES) return;
    const joined = new ByteBuffer();
    for (const part of open.bytes) joined.addRange(part);
    this.bytes = joined.take();
    this.summaries = open.summaries.join('');
    this.open = null;
  }

  /** The record as it was added, less its `facts`. */
  get(n: number): CaptureRecord {
    const index = n - this.first;
    const { open, byteEnds, summaryEnds } = this;
    const shape = this.shapes[this.shapeIndexes[index]];
    const bytes = open?.bytes[index] ?? this.bytes.subarray(byteEnds[index], byteEnds[index + 1]);
    const record = makeRecord(shape.kind, shape.route, this.number(n, 'time'), this.number(n, 'date'), bytes);
    const carrier = this.number(n, 'carrier');
    record.n = n;
    record.protocol = shape.protocol;
    record.type = shape.type;
    record.dissector = shape.dissector;
    record.statusImplied = shape.statusImplied;
    record.summary =
      open?.summaries[index] ?? this.summaries.slice(summaryEnds[index], summaryEnds[index + 1]);
    record.answers = this.number(n, 'answers');
    record.responseTime = this.number(n, 'responseTime');
    record.carriers = carrier === null ? NONE : [carrier];
    record.recalled = this.recalled[index];
    if (shape.checksum !== null) {
      const found = readHighFirst(bytes, shape.checksum.offset ?? 0, shape.checksum.length, 8);
      record.checksums = [{ ...shape.checksum, found, expected: found }];
    }
    return Object.assign(record, this.rarities.get(index));
  }

  number(n: number, column: keyof typeof COLUMNS): number | null {
    const value = this.numbers[(n - this.first) * COLUMN_COUNT + COLUMNS[column]];
    return Number.isNaN(value) ? null : value;
  }

  /** The first link of each kind stays. */
  link(n: number, link: Link, later: number): void {
    if (this.number(n, link) === null) this.numbers[(n - this.first) * COLUMN_COUNT + COLUMNS[link]] = later;
  }

  private shapeIndex(
    record: CaptureRecord,
    checksum: ChecksumVerdict | null,
    byType: Map<unknown, number[]>,
  ): number {
    const { kind, route, protocol, type, dissector, statusImplied } = record;
    let recent = byType.get(type);
    if (recent === undefined) byType.set(type, (recent = []));
    for (const index of recent) {
      const shape = this.shapes[index];
      if (
        shape.route === route &&
        shape.kind === kind &&
        shape.protocol === protocol &&
        shape.dissector === dissector &&
        shape.statusImplied === statusImplied &&
        liesAlike(shape.checksum, checksum)
      )
        return index;
    }
    this.weight += 2 * OBJECT_WEIGHT;
    if (recent.unshift(this.shapes.length) > SHAPES_COMPARED) recent.pop();
    return this.shapes.push({ kind, route, protocol, type, dissector, statusImplied, checksum }) - 1;
  }
}

function liesAlike(a: ChecksumVerdict | null, b: ChecksumVerdict | null): boolean {
  if (a === null || b === null) return a === b;
  return (
    a.offset === b.offset && a.length === b.length && a.from === b.from && a.to === b.to && a.rule === b.rule
  );
}
