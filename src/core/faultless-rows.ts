import { isPlainByte, isValid, type FieldSpec } from './field-spec.js';

/** Three numbers a row: its offset, and the lowest and highest first byte that cannot cause a finding. */
const boundsByTable = new WeakMap<readonly FieldSpec[], Int32Array>();
const NO_BYTE = [1, 0];

/**
 * Lets the quick reader pass over a table in one tight loop. Returns the first row from `index` on that may
 * have something to report, or else the last one that starts before `end`. The table's offset 0 is at `start`.
 */
export function pastFaultlessRows(
  rows: readonly FieldSpec[],
  index: number,
  end: number,
  bytes: Uint8Array,
  start: number,
): number {
  let bounds = boundsByTable.get(rows);
  if (bounds === undefined) {
    bounds = Int32Array.from(rows.flatMap((row) => [row.offset, ...faultlessBytes(row)]));
    boundsByTable.set(rows, bounds);
  }
  let row = index;
  for (let at = 3 * row; at + 3 < bounds.length && bounds[at + 3] < end; at += 3, row++) {
    const byte = bytes[start + bounds[at]];
    if (byte < bounds[at + 1] || byte > bounds[at + 2]) break;
  }
  return row;
}

function faultlessBytes(row: FieldSpec): number[] {
  if (row.form === 'raw' || row.form === 'text') return [0, 0xff];
  if (!isPlainByte(row)) return NO_BYTE;
  let lowest = row.min <= row.max ? Math.max(0, Math.ceil(row.min)) : 0;
  while (lowest < 0x100 && !isValid(row, lowest)) lowest++;
  if (lowest >= 0x100) return NO_BYTE;
  let highest = lowest <= row.max ? Math.min(0xff, Math.floor(row.max)) : lowest;
  while (highest < 0xff && isValid(row, highest + 1)) highest++;
  return [lowest, highest];
}
