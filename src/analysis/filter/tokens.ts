import { FilterError } from './filter-error.js';

export interface Token {
  readonly kind: 'word' | 'string' | 'operator' | 'end';
  /** An operator in its symbol form; a string without its quotes. */
  readonly text: string;
  readonly column: number;
}

const SPELLED_OPERATORS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    and: '&&',
    or: '||',
    not: '!',
    eq: '==',
    ne: '!=',
    lt: '<',
    le: '<=',
    gt: '>',
    ge: '>=',
    contains: 'contains',
    matches: 'matches',
  }),
);

const SLIPS: Readonly<Record<string, string | undefined>> = {
  '=': 'write == to compare',
  '&': 'write && or "and"',
  '|': 'write || or "or"',
  '"': 'this quote is never closed',
  "'": 'this quote is never closed',
};

export function tokenise(expression: string): Token[] {
  const pattern =
    /\s*(?:(&&|\|\||[=!<>]=|[!<>()~])|"((?:[^"\\]|\\.)*)"|'([^']*)'|([^\s&|=!<>()~"']+)|(\S))/gsy;
  const tokens = Array.from(expression.matchAll(pattern), (match): Token => {
    const [whole, operator, doubleQuoted, singleQuoted, word, slip] = match as (string | undefined)[];
    const column = match.index + (whole ?? '').search(/\S/) + 1;
    if (slip !== undefined)
      throw new FilterError(expression, column, SLIPS[slip] ?? `${slip} has no meaning here`);
    if (operator !== undefined)
      return { kind: 'operator', text: operator === '~' ? 'matches' : operator, column };
    // Other backslashes stay, so that a regular expression needs no doubling.
    if (word === undefined)
      return {
        kind: 'string',
        text: singleQuoted ?? doubleQuoted?.replace(/\\(["\\])/g, '$1') ?? '',
        column,
      };
    const spelled = SPELLED_OPERATORS.get(word.toLowerCase());
    return { kind: spelled === undefined ? 'word' : 'operator', text: spelled ?? word, column };
  });
  return [...tokens, { kind: 'end', text: '', column: expression.trimEnd().length + 1 }];
}
