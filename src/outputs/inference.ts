import {
  LEAST_WITNESSES,
  ruleName,
  type Group,
  type InferredChecksum,
  type Region,
} from '../analysis/infer/index.js';
import { counted, grouped, hexNumber, listed } from '../core/index.js';
import { toJson } from './json.js';
import { MARKS, span, type Line, type Style } from './styled.js';

const MOST_REGIONS = 40;
const MOST_MISFITS = 8;
/** Past the header, a shorter run of constant bytes is folded into the varying ones around it. */
const SHORTEST_CONSTANT = 8;
const HEADER_LENGTH = 12;

const KINDS: Readonly<Record<Region['kind'], readonly [words: string, style: Style]>> = {
  constant: ['constant', 'header'],
  counter: ['counts up', 'address'],
  length: ['length', 'address'],
  text: ['text', 'text'],
  nibbles: ['nibbles', 'data'],
  varying: ['varies', 'data'],
};

export function groupJson(group: Group): string {
  const { prefix, messages, varying, manufacturer, distinct, length, regions } = group;
  const checksum = typeof group.checksum === 'string' ? null : checksumJson(group.checksum);
  return toJson({
    prefix,
    messages,
    checksum,
    varying,
    manufacturer,
    distinct,
    length,
    regions,
    verdict: verdict(group),
  });
}

function checksumJson(checksum: InferredChecksum): object {
  const { from, offsetFromEnd, matches, constant, strength, otherStarts, otherRules } = checksum;
  return {
    rule: ruleName(checksum),
    from,
    offsetFromEnd,
    matches,
    length: checksum.rule.width,
    constant: constant === 0 ? null : constant,
    strength,
    chance: Number(checksum.chance.toPrecision(2)),
    otherStarts,
    otherRules,
    mismatches: checksum.misfits.map(({ n }) => n),
  };
}

export function* groupLines(group: Group): Generator<Line> {
  const { prefix, manufacturer, messages, distinct, length, checksum } = group;
  const size =
    length.min === length.max ? grouped(length.min) : `${grouped(length.min)} to ${grouped(length.max)}`;
  const repeats =
    distinct === messages ? '' : distinct === 1 ? ', all the same' : `, ${grouped(distinct)} different`;
  yield [
    span(prefix, 'heading'),
    span(`  ${manufacturer ?? 'Unknown maker'}: ${counted(messages, 'message')} of ${size} bytes${repeats}`),
  ];
  yield* regionLines(group);
  if (typeof checksum === 'string') {
    yield [span(`  ${verdict(group)}.`, 'dim')];
    return;
  }
  const mark = checksum.strength === 'weak' ? 'warning' : 'ok';
  yield [span(`  ${MARKS[mark]} `, mark), span(`${verdict(group)}.`, 'checksum')];
  for (const sentence of evidence(checksum, messages)) yield [span(`    ${sentence}.`)];
}

function* regionLines({ regions, varying, length, checksum }: Group): Generator<Line> {
  const row = (place: string, words: string, style: Style, detail: string): Line => [
    span(`  ${place.padStart(11)}  `, 'dim'),
    span(words.padEnd(11), style),
    span(detail),
  ];
  const shown = folded(regions);
  for (const { offset, length: size, kind, min, max, detail } of shown.slice(0, MOST_REGIONS)) {
    const range = `${hexNumber(min)} to ${hexNumber(max)}`;
    const changing = varying.filter((at) => at >= offset && at < offset + size).length;
    const share = changing < size ? `; ${grouped(changing)} of the ${grouped(size)} change` : '';
    const words = kind === 'counter' ? `${detail}, ${range}` : (detail ?? range + share);
    yield row(size === 1 ? `${offset}` : `${offset}–${offset + size - 1}`, ...KINDS[kind], words);
  }
  const last = shown.slice(0, MOST_REGIONS).at(-1);
  if (last === undefined) return;
  const end = last.offset + last.length;
  if (shown.length > MOST_REGIONS) {
    yield row(
      `${end}–`,
      '…',
      'dim',
      `${counted(shown.length - MOST_REGIONS, 'more region')}; --json lists all`,
    );
  } else if (end < length.max - (typeof checksum === 'string' ? 1 : checksum.offsetFromEnd)) {
    yield row(`${end}–`, '…', 'dim', 'not compared');
  }
}

function folded(regions: readonly Region[]): Region[] {
  const isLoose = ({ kind, offset, length }: Region): boolean =>
    kind === 'varying' || (kind === 'constant' && offset >= HEADER_LENGTH && length < SHORTEST_CONSTANT);
  const result: Region[] = [];
  for (const region of regions) {
    const last = result.at(-1);
    if (last?.kind !== 'varying' || !isLoose(region) || region.offset < HEADER_LENGTH) {
      result.push(region);
      continue;
    }
    const [min, max] = [Math.min(last.min, region.min), Math.max(last.max, region.max)];
    result[result.length - 1] = { ...last, length: last.length + region.length, min, max };
  }
  return result;
}

function verdict({ checksum }: Group): string {
  if (checksum === 'too-few')
    return `Too few messages to tell a checksum from luck: it takes ${LEAST_WITNESSES} or more with different checksums`;
  if (checksum === 'no-fit')
    return 'No checksum found: there may be none, or it follows a rule that syxray does not try';
  const { rule, constant, from, offsetFromEnd } = checksum;
  const gap = offsetFromEnd - 1 - rule.width;
  const place = `${rule.width === 1 ? 'byte' : 'two bytes'} ${gap === 0 ? 'before F7' : `before the last ${gap + 1}`}`;
  const how = constant === 0 ? rule.words : `${hexNumber(constant)} ${rule.seeded?.words}`;
  return `Checksum, in the ${place}: ${how} of the bytes from offset ${from} up to it`;
}

function* evidence(checksum: InferredChecksum, messages: number): Generator<string> {
  const { strength, matches, witnesses, tried, chance, misfits, otherStarts, otherRules, changing, from } =
    checksum;
  const odds = chance < 1e-9 ? 'a billion' : grouped(10 ** Math.floor(-Math.log10(chance)));
  yield `The evidence is ${strength}: it fits ${grouped(matches)} of ${counted(messages, 'message')}, with ${grouped(witnesses)} different checksums`;
  yield `Of ${grouped(tried)} rules and spans tried, one would fit so well by luck less than once in ${odds}`;
  if (changing.length < 2)
    yield 'But only one covered byte changes here: capture messages that differ in more';
  if (otherRules.length > 0) yield `These messages fit ${listed(otherRules)} just as well`;
  if (checksum.constant !== 0) {
    yield `The start is ambiguous: the constant may stand for bytes before offset ${from} that never change here`;
  } else if (otherStarts.length > 0) {
    yield `The start is ambiguous: offset ${listed(otherStarts.map(String), 'or')} fits too, as the bytes between add nothing here`;
  } else if (changing[0] > from) {
    yield `The start is less sure: no covered byte before offset ${changing[0]} changes here, so a constant would do as well`;
  }
  if (misfits.length === 0) return;
  const numbers = misfits.slice(0, MOST_MISFITS).map(({ n }) => `#${n}`);
  if (misfits.length > MOST_MISFITS) numbers.push(`${grouped(misfits.length - MOST_MISFITS)} more`);
  yield `Damaged, or of another kind: ${listed(numbers)}`;
}
