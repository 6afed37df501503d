import { hexPreview, readAscii } from '../../core/index.js';
import { bodyStart, groupedBy, INFER_LIMITS, type Specimen } from './specimens.js';

export type RegionKind = 'constant' | 'counter' | 'length' | 'text' | 'nibbles' | 'varying';

/** Neighbouring offsets that behave alike. */
export interface Region {
  readonly offset: number;
  readonly length: number;
  readonly kind: RegionKind;
  readonly min: number;
  readonly max: number;
  /** The constant bytes, the first texts, a counter's step, or what a length byte leaves out. */
  readonly detail: string | null;
}

export interface Layout {
  readonly regions: readonly Region[];
  readonly varying: readonly number[];
}

/** What the messages hold at one offset. */
interface Column {
  readonly min: number;
  readonly max: number;
  readonly mayBeText: boolean;
  kind: RegionKind;
  detail: string | null;
}

const SHORTEST_TEXT = 5;
const SHORTEST_NIBBLES = 16;
/** Runs are judged on so many messages. */
const SAMPLE = 256;
const IN_NAMES = Array.from({ length: 128 }, (_, code) => /[\w .&'/+#-]/.test(String.fromCharCode(code)));

/** Describes the offsets that at least half of the messages reach. Their last `trailer` bytes are left out. */
export function findLayout(specimens: readonly Specimen[], trailer: number): Layout {
  const bodies = specimens.map(({ bytes }) => bytes.subarray(0, bytes.length - trailer));
  const lengths = bodies.map(({ length }) => length).sort((a, b) => a - b);
  const width = Math.min(lengths[(lengths.length - 1) >> 1], INFER_LIMITS.columns);
  const columns = Array.from({ length: width }, (_, at) => describeColumn(bodies, at, trailer));
  const sample = bodies.filter(({ length }) => length >= width).slice(0, SAMPLE);
  const cut = (from: number, to: number): Uint8Array[] => sample.map((body) => body.subarray(from, to));

  const mark = (
    kind: RegionKind,
    admits: (column: Column) => boolean,
    holds: (rows: Uint8Array[]) => boolean,
  ): void => {
    const isOpen = (column: Column, at: number): boolean =>
      at >= bodyStart(specimens[0]) && column.kind !== 'length' && admits(column);
    for (const [from, to] of runs(columns.map(isOpen))) {
      if (!isOpen(columns[from], from) || !holds(cut(from, to))) continue;
      for (const column of columns.slice(from, to)) Object.assign(column, { kind, detail: null });
    }
  };
  // The initials of sorted names count up too, so text goes before a counter.
  mark('text', ({ mayBeText }) => mayBeText, readsAsNames);
  mark('nibbles', ({ max, kind }) => max <= 0x0f && kind !== 'counter', looksLikeNibbles);

  // Each counter and length byte stands alone.
  const keys = columns.map(({ kind, detail }, at) => (detail === null ? kind : at));
  const regions = runs(keys).map(([from, to]): Region => {
    const { kind, detail } = columns[from];
    const within = columns.slice(from, to);
    return {
      offset: from,
      length: to - from,
      kind,
      min: Math.min(...within.map(({ min }) => min)),
      max: Math.max(...within.map(({ max }) => max)),
      detail:
        kind === 'constant'
          ? hexPreview(sample[0], from, to)
          : kind === 'text'
            ? quoted(cut(from, to))
            : detail,
    };
  });
  return { regions, varying: columns.flatMap(({ min, max }, at) => (min === max ? [] : [at])) };
}

/** The stretches of equal keys. */
function runs(keys: readonly unknown[]): [from: number, to: number][] {
  const starts = keys.flatMap((key, at) => (at === 0 || key !== keys[at - 1] ? [at] : []));
  return starts.map((from, index) => [from, starts[index + 1] ?? keys.length]);
}

function describeColumn(bodies: readonly Uint8Array[], at: number, trailer: number): Column {
  const reaching = bodies.filter(({ length }) => length > at);
  const values = reaching.map((body) => body[at]);
  const [min, max] = [Math.min(...values), Math.max(...values)];
  const printable = values.filter((value) => value >= 0x20 && value < 0x7f).length;
  const inNames = values.filter((value) => IN_NAMES[value]).length;
  const mayBeText = printable >= values.length * 0.95 && inNames >= values.length * 0.75;
  const column = { min, max, mayBeText };
  if (min === max) return { ...column, kind: 'constant', detail: null };

  const uncounted = reaching[0].length - values[0];
  if (reaching.every((body) => body.length - body[at] === uncounted) && new Set(values).size >= 3)
    return { ...column, kind: 'length', detail: `the message's length less ${uncounted + trailer}` };
  const step = new Set(values).size < 4 ? null : countingStep(values);
  if (step !== null) return { ...column, kind: 'counter', detail: `by ${step}` };
  return { ...column, kind: 'varying', detail: null };
}

/** The step of a byte that mostly rises by the same amount when it changes, wrapping or starting again. */
function countingStep(values: readonly number[]): number | null {
  const steps = values
    .slice(1)
    .map((value, index) => (value - values[index]) & 0x7f)
    .filter((step) => step !== 0);
  const commonest = groupedBy(steps, (step) => step).reduce((a, b) => (b.length > a.length ? b : a));
  const isCounting = commonest.length >= Math.max(3, steps.length * 0.7) && commonest[0] < 64;
  return isCounting ? commonest[0] : null;
}

/** Most 7-bit data is printable, so the letters must also mix as they do in words. */
function readsAsNames(rows: readonly Uint8Array[]): boolean {
  if (rows[0].length < SHORTEST_TEXT) return false;
  const text = [...new Set(rows.map((row) => readAscii(row, 0, Math.min(row.length, 256))))].join(' ');
  const words = text.match(/(?<![A-Za-z])(?:[A-Z]?[a-z]{2,}|[A-Z]{3,})|[A-Z][a-z]{2,}/g) ?? [];
  const letters = words
    .filter((word) => /[aeiouy]/i.test(word) && !/[^aeiouy]{5}|(.)\1\1/i.test(word))
    .join('');
  return (
    new Set(letters).size >= 5 && letters.length >= Math.max(12, text.replace(/[\s\d]/g, '').length * 0.6)
  );
}

/** Switches and small parameters stay below 10h too, but seldom use all sixteen values. */
function looksLikeNibbles(rows: readonly Uint8Array[]): boolean {
  if (rows[0].length < SHORTEST_NIBBLES) return false;
  const seen = new Set<number>();
  for (const row of rows) for (const value of row) seen.add(value);
  return seen.size >= 14;
}

function quoted(rows: readonly Uint8Array[]): string {
  const texts = [...new Set(rows.map((row) => readAscii(row, 0, Math.min(row.length, 40))))];
  return [...texts.slice(0, 3).map((text) => `"${text}"`), ...(texts.length > 3 ? ['…'] : [])].join(', ');
}
