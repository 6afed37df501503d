import type { FieldSpec } from './field-spec.js';
import { PACKING, UNDECODED } from './frame-fields.js';
import { LIMITS } from './limits.js';
import type { Picture } from './picture.js';
import { grouped, hexBytes, hexPreview } from './wording.js';

/** One node of a record's tree. Offsets count in the record's bytes, and the leaves cover all of them. */
export interface Field {
  readonly id: string;
  readonly label: string;
  offset: number;
  length: number;
  readonly value: number | string | null;
  text: string | null;
  children: Field[];
  readonly spec: FieldSpec;
  /** If these bytes are only part of a row, or of a block's unmapped bytes: where in it they begin. */
  partAt: number | null;
}

/** Shared by all leaves. Opening a group gives it a list of its own. */
const NO_CHILDREN: Field[] = [];

/** Longer raw fields have a null value: their bytes are in the record. */
const LONGEST_RAW_VALUE = 64;
export const LONGEST_RAW_TEXT = 12;

const PAST_LIMIT = `, past the limit of ${grouped(LIMITS.fieldsPerRecord)} fields`;

export function rawValue(bytes: Uint8Array, from: number, to: number): string | null {
  return to - from > LONGEST_RAW_VALUE ? null : hexBytes(bytes, from, to);
}

export function rawText(bytes: Uint8Array, from: number, to: number): string {
  return to - from > LONGEST_RAW_TEXT
    ? `${hexPreview(bytes, from, to, 8)} (${to - from} bytes)`
    : hexBytes(bytes, from, to);
}

export function* walkFields(fields: readonly Field[]): Generator<Field> {
  for (const field of fields) {
    yield field;
    if (field.children.length > 0) yield* walkFields(field.children);
  }
}

/** Collects the fields that a dissector reads, and accounts for the bytes that it does not. */
export class TreeBuilder {
  readonly pictures: Picture[] = [];
  private readonly roots: Field[] = [];
  /** Last first. */
  private readonly trailer: Field[] = [];
  private readonly parents: Field[] = [];
  private packed: Set<Field> | null = null;
  /** Those of the innermost open group. */
  private siblings = this.roots;
  private readonly idPrefix: string;
  private count = 0;

  constructor(
    protocol: string,
    private readonly bytes: Uint8Array,
  ) {
    this.idPrefix = `${protocol}.`;
  }

  get isFull(): boolean {
    return this.count >= LIMITS.fieldsPerRecord;
  }

  add(
    spec: FieldSpec,
    label: string,
    from: number,
    to: number,
    value: Field['value'],
    text: string | null,
  ): Field {
    const field = this.make(spec, label, from, to, value, text);
    if (this.count++ < LIMITS.fieldsPerRecord) this.siblings.push(field);
    return field;
  }

  /** Adds a field at the message's end, ahead of those added there before. */
  addLast(spec: FieldSpec, from: number, to: number, value: Field['value'], text: string): void {
    this.trailer.push(this.make(spec, spec.label, from, to, value, text));
  }

  open(field: Field, isPacked = false): void {
    this.parents.push(field);
    field.children = this.siblings = [];
    if (isPacked) (this.packed ??= new Set()).add(field);
  }

  /** Closes the innermost group, which then spans its children. */
  close(text: string | null = null): void {
    const group = this.parents.pop();
    if (!group) return;
    const { parents } = this;
    this.siblings = parents.length > 0 ? parents[parents.length - 1].children : this.roots;
    if (text !== null) group.text = text;
    let from = group.length > 0 ? group.offset : Infinity;
    let to = group.length > 0 ? group.offset + group.length : 0;
    for (const child of group.children) {
      from = Math.min(from, child.offset);
      to = Math.max(to, child.offset + child.length);
    }
    if (from > to) return;
    group.offset = from;
    group.length = to - from;
  }

  finish(): Field[] {
    while (this.parents.length > 0) this.close();
    const { roots: fields, trailer } = this;
    for (let index = trailer.length - 1; index >= 0; index--) fields.push(trailer[index]);
    if (coveredUpTo(fields, 0) >= this.bytes.length) return fields;
    const claimed = new Uint8Array(this.bytes.length);
    claim(fields, claimed);
    return this.withGaps(fields, 0, this.bytes.length, claimed, UNDECODED);
  }

  private withGaps(
    fields: Field[],
    from: number,
    to: number,
    claimed: Uint8Array,
    filler: FieldSpec,
  ): Field[] {
    if (isAllClaimed(claimed, from, to)) return fields;
    for (const field of fields) {
      if (field.children.length === 0) continue;
      const inner = this.packed?.has(field) && !this.isFull ? PACKING : filler;
      field.children = this.withGaps(
        field.children,
        field.offset,
        field.offset + field.length,
        claimed,
        inner,
      );
    }
    const merged: Field[] = [];
    let next = 0;
    for (let start = from; start < to; start++) {
      if (claimed[start]) continue;
      let end = start;
      while (end < to && !claimed[end]) claimed[end++] = 1;
      while (next < fields.length && fields[next].offset < start) merged.push(fields[next++]);
      const { bytes } = this;
      const text = rawText(bytes, start, end) + (this.isFull ? PAST_LIMIT : '');
      merged.push(this.make(filler, filler.label, start, end, rawValue(bytes, start, end), text));
      start = end;
    }
    return merged.concat(fields.slice(next));
  }

  private make(
    spec: FieldSpec,
    label: string,
    from: number,
    to: number,
    value: Field['value'],
    text: string | null,
  ): Field {
    const id = this.idPrefix + spec.name;
    return {
      id,
      label,
      offset: from,
      length: to - from,
      value,
      text,
      children: NO_CHILDREN,
      spec,
      partAt: null,
    };
  }
}

/** How far the leaves reach, taken in order, without leaving a gap. */
function coveredUpTo(fields: readonly Field[], start: number): number {
  let end = start;
  for (let index = 0; index < fields.length; index++) {
    const { children, offset, length } = fields[index];
    if (children.length > 0) end = coveredUpTo(children, end);
    else if (offset <= end && offset + length > end) end = offset + length;
  }
  return end;
}

/** A view of a small array would make V8 move the array off its heap. */
function isAllClaimed(claimed: Uint8Array, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if (claimed[at] === 0) return false;
  return true;
}

function claim(fields: readonly Field[], claimed: Uint8Array): void {
  for (const { children, offset, length } of fields) {
    if (children.length > 0) claim(children, claimed);
    else for (let at = offset; at < offset + length; at++) claimed[at] = 1;
  }
}
