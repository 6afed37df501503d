import {
  firstRowAfter,
  isPlainByte,
  locate,
  NO_BYTE,
  validBytes,
  type FieldSpec,
  type Place,
} from '../../src/core/index.js';
import { ByAddress } from './by-address.js';
import { isNibbled } from './fields.js';

/** A parameter that a summary spells out, with the words that lead up to its value. */
export interface Setting extends Place {
  readonly lead: string;
}

/** The one-byte parameter at an address. An editor sends little else. */
export interface LoneSetting {
  readonly address: number;
  /** Null if something else lies there, or nothing. */
  readonly spec: FieldSpec | null;
  /** A run of valid values. There may be more. */
  readonly lowest: number;
  readonly highest: number;
  /** Null until it is first needed. */
  lead: string | null;
}

/** What the data of one message lands on. */
export interface Span {
  readonly address: number;
  readonly size: number;
  /** The outermost rows that it touches, such as patches. */
  readonly items: readonly Place[];
  /** Its first few parameters. */
  readonly leaves: readonly Place[];
  /** The parameters that the data holds only a part of. */
  readonly partial: readonly Place[];
  readonly nibbled: readonly Place[];
  /** The first partial one that is a number. */
  readonly cut: FieldSpec | null;
  readonly unmapped: number;
  /** Null until it is first needed. */
  wording: Wording | null;
}

export interface Wording {
  /** Empty if the map has nothing there. */
  readonly text: string;
  /** Empty unless the data is a few whole parameters. */
  readonly settings: readonly Setting[];
  /** A name, if the data is a part of it and nothing else. */
  readonly partOfText: Place | null;
}

const MOST_SETTINGS = 4;

/** Answers questions about ranges of a model's addresses. A range runs from `from` up to, not including, `to`. */
export class AddressMap {
  private built: Place | null = null;
  private readonly spans = new ByAddress<Span>();
  private readonly loneSettings = new ByAddress<LoneSetting>();
  private readonly totals = new Map<readonly FieldSpec[], number>();

  /** `phrase` puts nested labels, outermost first, into words. */
  constructor(
    private readonly build: () => FieldSpec,
    private readonly phrase: (labels: string[], isMidSentence: boolean) => string = (labels) =>
      labels.join(', '),
  ) {}

  /** Laid out on first use, which keeps thousands of rows out of every start-up. */
  get root(): Place {
    return (this.built ??= { spec: this.build(), start: 0 });
  }

  get spec(): FieldSpec {
    return this.root.spec;
  }

  /** For `Dissector.fields`. */
  readonly fields = Object.defineProperty({}, 'rows', { enumerable: true, get: () => this.spec.rows });

  span(address: number, size: number): Span {
    const span = this.spans.get(address);
    return span !== null && span.size === size ? span : this.spans.keep(this.survey(address, address + size));
  }

  wordingOf(span: Span): Wording {
    return (span.wording ??= this.word(span));
  }

  /** Much less work than `span`. */
  loneSetting(address: number): LoneSetting {
    return this.loneSettings.get(address) ?? this.loneSettings.keep(this.findLoneSetting(address));
  }

  leadOf(setting: LoneSetting): string {
    // Unlike a template, `join` makes one flat string, which is quicker to print again and again.
    return (setting.lead ??= [this.words(locate(this.spec, setting.address)), ' = '].join(''));
  }

  /** `Patch 1-1`, or `Patch 1-1, Lower Common to Patch 1-2, Upper Partial-1`; null if nothing is there. */
  describe(from: number, to: number): string | null {
    const first = edge(this.root, from, to, false);
    const last = edge(this.root, from, to, true);
    if (first === null || last === null) return null;
    const parting = first.findIndex(({ start }, depth) => start !== last[depth].start);
    const whole = first.findIndex((place) => place.start >= from && endOf(place) <= to);
    if (parting < 0 || (whole >= 0 && whole < parting)) {
      return this.words(whole < 0 ? first : first.slice(0, whole + 1));
    }
    const head = upTo(first, parting, ({ start }) => start >= from);
    const tail = upTo(last, parting, (place) => endOf(place) <= to).slice(parting);
    return `${this.words(head)} to ${this.words(tail, true)}`;
  }

  /** How many addresses of the range hold a parameter. */
  count(from: number, to: number, parent = this.root): number {
    const { rows } = parent.spec;
    if (rows === null) return Math.min(to, endOf(parent)) - Math.max(from, parent.start);
    const isWhole = from <= parent.start && endOf(parent) <= to;
    let total = isWhole ? this.totals.get(rows) : undefined;
    if (total !== undefined) return total;
    total = 0;
    for (const place of placesIn(parent, from, to)) total += this.count(from, to, place);
    if (isWhole) this.totals.set(rows, total);
    return total;
  }

  /** The outermost item, such as a patch, that `address` would cut in two. */
  itemCutAt(address: number): Place | null {
    return placesIn(this.root, address, address + 1).find(({ start }) => start < address) ?? null;
  }

  private findLoneSetting(address: number): LoneSetting {
    const found = locate(this.spec, address).at(-1)?.spec;
    const spec = found !== undefined && isPlainByte(found) ? found : null;
    const { lowest, highest } = spec === null ? NO_BYTE : validBytes(spec);
    return { address, spec, lowest, highest, lead: null };
  }

  private survey(from: number, to: number): Span {
    const leaves: Place[] = [];
    const partial: Place[] = [];
    const nibbled: Place[] = [];
    let unmapped = to - from;
    visitLeaves(this.spec, 0, from, to, (spec, start) => {
      const taken = Math.min(to, start + spec.size) - Math.max(from, start);
      unmapped -= taken;
      // One more than a summary spells out is enough to tell that there are too many.
      if (leaves.length <= MOST_SETTINGS) leaves.push({ spec, start });
      if (taken < spec.size) partial.push({ spec, start });
      else if (spec.size > 1 && isNibbled(spec)) nibbled.push({ spec, start });
    });
    const cut = partial.find(({ spec }) => spec.form === 'number')?.spec ?? null;
    const items = placesIn(this.root, from, to);
    return { address: from, size: to - from, items, leaves, partial, nibbled, cut, unmapped, wording: null };
  }

  private word({ address, size, leaves, partial, unmapped }: Span): Wording {
    const paths = leaves.length > MOST_SETTINGS ? [] : leaves.map(({ start }) => locate(this.spec, start));
    const isFew =
      leaves.length <= MOST_SETTINGS &&
      partial.length + unmapped === 0 &&
      leaves.every(({ spec }) => spec.form !== 'raw') &&
      paths.every((path) => path.at(-2)?.start === paths[0].at(-2)?.start);
    const lead = (index: number): string =>
      `${index === 0 ? this.words(paths[0]) : `, ${this.words([leaves[index]], true)}`} = `;
    return {
      text: this.describe(address, address + size) ?? '',
      settings: isFew ? leaves.map(({ spec, start }, index) => ({ spec, start, lead: lead(index) })) : [],
      partOfText:
        leaves.length === 1 && unmapped === 0 && partial[0]?.spec.form === 'text' ? partial[0] : null,
    };
  }

  private words(path: readonly Place[], isMidSentence = false): string {
    return this.phrase(
      path.map(({ spec }) => spec.label),
      isMidSentence,
    );
  }
}

export function endOf({ spec, start }: Place): number {
  return start + spec.size;
}

/** The rows of a block that a range touches. */
function placesIn({ spec, start }: Place, from: number, to: number): Place[] {
  const rows = spec.rows ?? [];
  const places: Place[] = [];
  for (let index = firstRowAfter(rows, from - start); index < rows.length && from < to; index++) {
    if (start + rows[index].offset >= to) break;
    places.push({ spec: rows[index], start: start + rows[index].offset });
  }
  return places;
}

/** Visits each parameter in a range, with its address. */
function visitLeaves(
  { rows }: FieldSpec,
  start: number,
  from: number,
  to: number,
  visit: (row: FieldSpec, start: number) => void,
): void {
  if (rows === null || from >= to) return;
  for (let index = firstRowAfter(rows, from - start); index < rows.length; index++) {
    const row = rows[index];
    if (start + row.offset >= to) return;
    if (row.rows === null) visit(row, start + row.offset);
    else visitLeaves(row, start + row.offset, from, to, visit);
  }
}

/** The way down to the first parameter in a range, or the last. */
function edge({ spec, start }: Place, from: number, to: number, isLast: boolean): Place[] | null {
  const rows = spec.rows ?? [];
  const first = firstRowAfter(rows, from - start);
  let last = firstRowAfter(rows, to - 1 - start);
  if (last === rows.length || start + rows[last].offset >= to) last--;
  for (let step = 0; step <= last - first && from < to; step++) {
    const row = rows[isLast ? last - step : first + step];
    const place = { spec: row, start: start + row.offset };
    const inner = row.rows === null ? [] : edge(place, from, to, isLast);
    if (inner !== null) return [place, ...inner];
  }
  return null;
}

/** A path, cut after the first place from `depth` on that says enough. */
function upTo(path: Place[], depth: number, isEnough: (place: Place) => boolean): Place[] {
  const last = path.findIndex((place, index) => index >= depth && isEnough(place));
  return last < 0 ? path : path.slice(0, last + 1);
}
