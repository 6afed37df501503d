import { isPlainByte, NO_BYTE, validBytes, type FieldSpec } from './field-spec.js';

/** Three numbers a row: its offset, and the lowest and highest first byte that cannot cause a finding. */
const boundsByTable = new WeakMap<readonly FieldSpec[], Int32Array>();
const ANY_BYTE = { lowest: 0, highest: 0xff };

/**
 * Lets the quick reader pass over a table in one tight loop. Returns the first row from `index` on that may
 * have something to report, or else the last one that starts before `end`. The table's offset 0 is at `start`.
 */
export function pastFaultlessRows(
  bounds: Int32Array,
  index: number,
  end: number,
  bytes: Uint8Array,
  start: number,
): number {
  let row = index;
  for (let at = 3 * row; at + 3 < bounds.length && bounds[at + 3] < end; at += 3, row++) {
    const byte = bytes[start + bounds[at]];
    if (byte < bounds[at + 1] || byte > bounds[at + 2]) break;
  }
  return row;
}

export function boundsOf(rows: readonly FieldSpec[]): Int32Array {
  return boundsByTable.get(rows) ?? findBounds(rows);
}

function findBounds(rows: readonly FieldSpec[]): Int32Array {
  const bounds = new Int32Array(3 * rows.length);
  rows.forEach((row, index) => {
    const isUnchecked = row.form === 'raw' || row.form === 'text';
    const { lowest, highest } = isUnchecked ? ANY_BYTE : isPlainByte(row) ? validBytes(row) : NO_BYTE;
    bounds.set([row.offset, lowest, highest], 3 * index);
  });
  boundsByTable.set(rows, bounds);
  return bounds;
}
