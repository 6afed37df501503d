import { LIMITS } from './limits.js';
import { field, numberAt, varied, type FieldSpec, type Trait } from './field-spec.js';
import { readAscii } from './traits.js';

/** A parameter table. Rows follow one another unless placed with `at`; blocks nest, up to a whole address map. */
export function block(label: string, rows: readonly FieldSpec[], ...traits: Trait[]): FieldSpec {
  let size = 0;
  const placed = rows.map((row) => {
    const offset = row.offset < 0 ? size : row.offset;
    if (offset < size) throw new Error(`${label}: ${row.label} overlaps the row before it`);
    size = offset + row.size;
    return row.offset < 0 ? varied(row, { offset }) : row;
  });
  return field(label, { form: 'block', rows: placed, size }, ...traits);
}

/** A heading for `Message.group` or `Message.unpacked`, whose content only the dissector's code knows. */
export function heading(label: string, ...traits: Trait[]): FieldSpec {
  return block(label, [], ...traits);
}

/** Places a row at an offset within its block, under another label if need be. */
export function at(offset: number, row: FieldSpec, label = row.label): FieldSpec {
  return varied(row, { offset, label });
}

export function labelled(label: string, row: FieldSpec): FieldSpec {
  return varied(row, { label });
}

/** `count` rows that share one id, labelled `Step 1`, `Step 2` and so on. */
export function repeated(
  count: number,
  row: FieldSpec,
  label: (index: number) => string = (index) => `${row.label} ${index + 1}`,
): FieldSpec[] {
  return Array.from({ length: count }, (_, index) => labelled(label(index), row));
}

/** The index of the first row that ends after `offset`. */
export function firstRowAfter(rows: readonly FieldSpec[], offset: number): number {
  let low = 0;
  let high = rows.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[middle].offset + rows[middle].size <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A row of a block, with its offset from the start of the outermost block. */
export interface Place {
  readonly spec: FieldSpec;
  readonly start: number;
}

/** The nested rows that hold `offset`, outermost first. It ends early where the map has a hole. */
export function locate(map: FieldSpec, offset: number): Place[] {
  const path: Place[] = [];
  let start = 0;
  for (let rows = map.rows; rows !== null;) {
    const spec: FieldSpec | undefined = rows[firstRowAfter(rows, offset - start)];
    if (spec === undefined || start + spec.offset > offset) break;
    start += spec.offset;
    path.push({ spec, start });
    rows = spec.rows;
  }
  return path;
}

export function textAt(spec: FieldSpec, bytes: Uint8Array, from: number, to = from + spec.size): string {
  const decode = spec.decodeText ?? readAscii;
  if (to - from <= LIMITS.textBytes) return decode(bytes, from, to);
  return `${decode(bytes, from, from + LIMITS.textBytes)}… (cut at the limit of ${LIMITS.textBytes / 1024} KiB)`;
}

/** The values of a block that has been read, for summaries and cross-checks. */
export class BlockValues {
  constructor(
    private readonly spec: FieldSpec,
    private readonly bytes: Uint8Array,
    private readonly start: number,
  ) {}

  number(row: FieldSpec): number {
    return numberAt(row, this.bytes, this.offsetOf(row));
  }

  text(row: FieldSpec): string {
    return textAt(row, this.bytes, this.offsetOf(row));
  }

  /** Where the first row with this id lies, as `Message.position` counts. */
  offsetOf(row: FieldSpec): number {
    const placed = this.spec.rows?.find(({ name }) => name === row.name);
    if (!placed) throw new Error(`${this.spec.label} has no row ${row.label}`);
    return this.start + placed.offset;
  }
}
