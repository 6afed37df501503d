import {
  counted,
  display,
  hexBytes,
  LIMITS,
  numberAt,
  textAt,
  UserError,
  type CaptureRecord,
  type Field,
  type FieldSpec,
} from '../../core/index.js';
import { byteDifferences, difference, type Difference } from './difference.js';

/** A leaf of a tree, or what several messages have written to one. */
interface Setting {
  readonly path: readonly string[];
  readonly id: string;
  readonly spec: FieldSpec;
  readonly n: number;
  readonly text: string;
  readonly value: Field['value'];
  /** As sent. It has holes where a row came in parts, and not all of them. */
  readonly bytes: readonly number[] | Uint8Array;
}

const LONGEST_QUOTED = 12;

/** Values by the path of their labels. A later one replaces an earlier, as it would in the device. */
export class Settings {
  readonly byPlace = new Map<string, Setting>();

  /** Adds the leaves under `fields` that pass `counts`. */
  add(
    record: CaptureRecord,
    fields: readonly Field[],
    counts: (field: Field) => boolean,
    above: readonly string[] = [],
  ): void {
    const seen = new Map<string, number>();
    for (const field of fields) {
      const count = field.partAt === null ? (seen.get(field.label) ?? 0) + 1 : 1;
      seen.set(field.label, count);
      const path = [...above, count > 1 ? `${field.label} (${count})` : field.label];
      if (field.children.length > 0) this.add(record, field.children, counts, path);
      else if (counts(field)) this.set(record, field, path);
    }
  }

  private set({ n, bytes }: CaptureRecord, field: Field, path: readonly string[]): void {
    const { id, spec, offset, length, value, partAt } = field;
    const key = path.join(', ');
    if (this.byPlace.size >= LIMITS.comparedValues)
      throw new UserError(
        `an input is past the limit of diff, ${counted(LIMITS.comparedValues, 'value')}; narrow it with --filter`,
      );
    const own = bytes.subarray(offset, offset + length);
    if (partAt === null)
      return void this.byPlace.set(key, { path, id, spec, n, text: field.text ?? '', value, bytes: own });
    const earlier = this.byPlace.get(key)?.bytes ?? [];
    const merged = earlier instanceof Uint8Array ? [...earlier] : (earlier as number[]);
    own.forEach((byte, at) => (merged[partAt + at] = byte));
    this.byPlace.set(key, { path, id, spec, n, ...joinedValue(spec, merged), bytes: merged });
  }
}

function joinedValue(spec: FieldSpec, parts: readonly number[]): Pick<Setting, 'text' | 'value'> {
  const bytes = Uint8Array.from(Object.values(parts));
  if (bytes.length !== spec.size || spec.form === 'raw')
    return { value: hexBytes(bytes), text: hexBytes(bytes) };
  if (spec.form === 'text') return { value: textAt(spec, bytes, 0), text: `"${textAt(spec, bytes, 0)}"` };
  return { value: numberAt(spec, bytes, 0), text: display(spec, numberAt(spec, bytes, 0)) };
}

/** `within` goes before each place. What only one side has is told once, for the largest group that the other lacks. */
export function settingDifferences(a: Settings, b: Settings, within: readonly string[] = []): Difference[] {
  const placeOf = (path: readonly string[]): string => [...within, ...path].join(', ');
  const changes = [...a.byPlace].flatMap(([key, before]) => {
    const after = b.byPlace.get(key);
    return after === undefined ? [] : compare(placeOf(before.path), before, after);
  });
  return [
    ...changes,
    ...missing(a, b).map(({ path, id, side }) => difference(placeOf(path), id, side, null)),
    ...missing(b, a).map(({ path, id, side }) => difference(placeOf(path), id, null, side)),
  ];
}

function compare(place: string, a: Setting, b: Setting): Difference[] {
  const [aBytes, bBytes] = [a, b].map(({ bytes }) =>
    bytes instanceof Uint8Array ? bytes : Uint8Array.from(Object.values(bytes)),
  );
  const byBytes = (): Difference[] =>
    byteDifferences(place, a.id, { n: a.n, bytes: aBytes }, { n: b.n, bytes: bBytes });
  if (a.spec.form === 'raw' && Math.max(aBytes.length, bBytes.length) > LONGEST_QUOTED) {
    return a.value !== null && a.value === b.value ? [] : byBytes();
  }
  if (a.value === b.value) return [];
  // Two raw values can read alike.
  const text = (setting: Setting): string =>
    a.text === b.text ? `${setting.text} (raw ${setting.value})` : setting.text;
  return [difference(place, a.id, { n: a.n, text: text(a) }, { n: b.n, text: text(b) })];
}

interface Missing {
  readonly path: readonly string[];
  readonly id: string | null;
  readonly side: { n: number; text: string };
}

function missing(here: Settings, there: Settings): Missing[] {
  const groupsThere = new Set<string>();
  for (const { path } of there.byPlace.values())
    path.forEach((_, depth) => groupsThere.add(path.slice(0, depth + 1).join(', ')));
  const groups = new Map<string, { depth: number; members: Setting[] }>();
  for (const [key, setting] of here.byPlace) {
    if (there.byPlace.has(key)) continue;
    const { path } = setting;
    const depth =
      path.findIndex((_, at) => !groupsThere.has(path.slice(0, at + 1).join(', '))) + 1 || path.length;
    const name = path.slice(0, depth).join(', ');
    if (!groups.get(name)?.members.push(setting)) groups.set(name, { depth, members: [setting] });
  }
  return [...groups.values()].map(({ depth, members: [{ path, id, n, text }, ...others] }) =>
    others.length === 0
      ? { path, id, side: { n, text } }
      : { path: path.slice(0, depth), id: null, side: { n, text: `${others.length + 1} values` } },
  );
}
