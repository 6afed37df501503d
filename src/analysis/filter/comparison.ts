import type * as Re2 from 're2js';
import { bytesOf, causeOf, grouped, hexBytes, listed, type CaptureRecord } from '../../core/index.js';
import { didYouMean } from '../suggestion.js';
import type { Name, Value } from './names.js';
import type { Token } from './tokens.js';

export const COMPARISONS = ['==', '!=', '<', '<=', '>', '>=', 'contains', 'matches'];
const LONGEST_PATTERN = 500;
const LARGEST_PROGRAM = 5000;
/** Steps times characters, for a pattern that is not small. */
const MOST_WORK = 20_000_000;
const SMALL_PROGRAM = 30;

type Test = (value: Value) => boolean;
type Refuse = (reason: string) => never;

/** `a != b` holds when the record has an `a` and none of them is `b`; the others, when any `a` passes. */
export function compileComparison(
  name: Name,
  operator: string,
  literal: Token,
  refuse: Refuse,
): (record: CaptureRecord) => boolean {
  const test =
    operator === 'matches'
      ? matcher(literal.text, refuse)
      : tester(name, operator === '!=' ? '==' : operator, literal, refuse);
  return (record) => {
    const occurrences = name.occurrences(record);
    const isMet = occurrences.some((forms) => forms.some(test));
    return operator === '!=' ? occurrences.length > 0 && !isMet : isMet;
  };
}

function tester({ type, choices }: Name, operator: string, literal: Token, refuse: Refuse): Test {
  const text = literal.text.toLowerCase();
  const number = literal.kind === 'word' ? parseNumber(text) : null;
  const bytes = parseBytes(text, type === 'bytes');
  if (type === 'number' && operator === 'contains')
    refuse('a number contains nothing; compare it with == or <');
  if (type === 'number' && number === null)
    refuse(`${literal.text} is not a number, such as 64, 0x40 or 40h`);
  if (type === 'bytes' && operator !== '==' && operator !== 'contains')
    refuse('bytes have no order; use == or contains');
  if (type === 'bytes') return byteTester(operator, bytes ?? textBytes(literal, refuse));
  if (choices !== undefined && operator !== 'contains') {
    const rank = choices.indexOf(text);
    const known = choices.length <= 5 ? ` It is ${listed(choices, 'or')}.` : didYouMean(text, choices);
    if (rank < 0) refuse(`there is no "${literal.text}" to compare with.${known}`);
    return (value) => holds(operator, choices.indexOf(String(value)) - rank);
  }
  const testBytes = bytes === null ? null : byteTester(operator, bytes);
  return (value) => {
    if (typeof value === 'number') return number !== null && holds(operator, value - number);
    if (typeof value !== 'string') return testBytes?.(value) ?? false;
    // A number is compared with a field's raw value only: its displayed text may be another number.
    if (type === 'any' && number !== null && operator !== 'contains') return false;
    const lower = value.toLowerCase();
    return operator === 'contains'
      ? lower.includes(text)
      : holds(operator, lower === text ? 0 : lower < text ? -1 : 1);
  };
}

function holds(operator: string, difference: number): boolean {
  if (difference === 0) return operator.includes('=');
  return operator.startsWith(difference < 0 ? '<' : '>');
}

function byteTester(operator: string, wanted: Uint8Array): Test {
  return (value) => {
    if (!(value instanceof Uint8Array)) return false;
    const buffer = Buffer.from(value.buffer, value.byteOffset, value.length);
    return operator === 'contains'
      ? buffer.includes(Buffer.from(wanted))
      : operator === '==' && buffer.equals(wanted);
  };
}

function textBytes({ kind, text }: Token, refuse: Refuse): Uint8Array {
  return kind === 'string'
    ? new TextEncoder().encode(text)
    : refuse(`write bytes as 40:00:7f, or text in quotes`);
}

function parseNumber(text: string): number | null {
  if (/^[0-9a-f]+h$/.test(text)) return parseInt(text, 16);
  return /^([+-]?(\d+\.?\d*|\.\d+)|0x[0-9a-f]+)$/.test(text) ? Number(text) : null;
}

/** `40:00:7f`; where only bytes can be meant, also `40`, `0x40`, `40007f` and `"40 00 7F"`. */
function parseBytes(text: string, isCertain: boolean): Uint8Array | null {
  const pattern = isCertain ? /^(0x)?[0-9a-f]{2}([:. -]?[0-9a-f]{2})*h?$/ : /^[0-9a-f]{2}(:[0-9a-f]{2})+$/;
  return pattern.test(text) ? bytesOf(text.replace(/^0x|[:. h-]/g, '')) : null;
}

/** RE2 takes time in proportion to the text, so no pattern can hang a capture. */
function matcher(pattern: string, refuse: Refuse): Test {
  if (pattern.length > LONGEST_PATTERN) refuse(`a pattern is limited to ${LONGEST_PATTERN} characters`);
  const { createRequire } = process.getBuiltinModule('node:module');
  const { RE2JS } = createRequire(import.meta.url)('re2js') as typeof Re2;
  let compiled: Re2.RE2JS;
  try {
    compiled = RE2JS.compile(pattern, RE2JS.CASE_INSENSITIVE);
  } catch (error) {
    return refuse(causeOf(error).replace('error parsing regexp', 'bad pattern'));
  }
  const steps = compiled.programSize();
  if (steps > LARGEST_PROGRAM) refuse(`the pattern's repeats pass the limit of ${LARGEST_PROGRAM} steps`);
  return (value) => {
    const text = value instanceof Uint8Array ? hexBytes(value) : String(value);
    if (steps > SMALL_PROGRAM && steps * text.length > MOST_WORK) {
      const work = `${grouped(steps)} steps on ${grouped(text.length)} characters`;
      refuse(
        `this pattern would take ${work}, past the limit of ${grouped(MOST_WORK)} in all; put "length < N &&" before it`,
      );
    }
    return compiled.test(text);
  };
}
