/** A word or number of a line, with what it could mean. */
export interface Token {
  readonly text: string;
  /** Where the digits begin. */
  readonly column: number;
  readonly digits: string;
  /** `marked` says itself that it is hex, as `0xF0`, `$F0`, `\xf0` and `F0H` do. `bare` is only digits. */
  readonly kind: 'marked' | 'bare' | 'blank' | 'ellipsis' | 'word';
  /** The punctuation and spaces before it. */
  readonly gap: string;
}

const TOKEN =
  /\.{2,}|…|(?:0[xX])?\?\?[hH]?|(?:\\x|[$%]|&[hH])?(?:0[xX][\da-fA-F]{2}(?=0[xX])|[\da-fA-F]{2}[hH](?=[\da-fA-F]{2}[hH])|[\w\u00aa-\u1fff\u3040-\ufdff\ufffd]+)|(?<=\s)\?(?=\s)/g;
const MARKED = /^(0x|\\x|\$|[%x](?=..$)|&h)([\da-f]+)u?$|^(0(?=..h)|)([\da-f]{1,2})h$/i;
const BARE = /^[\da-f]+$/i;

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  let end = 0;
  for (const { 0: word, index } of text.matchAll(TOKEN)) {
    const gap = text.slice(end, index);
    end = index + word.length;
    const isBare = BARE.test(word);
    const marked = isBare ? null : MARKED.exec(word);
    const kind = isBare
      ? 'bare'
      : marked
        ? 'marked'
        : word.includes('??')
          ? 'blank'
          : /^[.…]/.test(word)
            ? 'ellipsis'
            : 'word';
    const column = index + (marked ? (marked[1] ?? marked[3]).length : 0);
    tokens.push({ text: word, column, digits: marked ? (marked[2] ?? marked[4]) : word, kind, gap });
  }
  return tokens;
}

const COMMENT_START = /\/\*|(?<!:)\/\/|<!--|[#;]/g;
const COMMENT_ENDS: Readonly<Record<string, string>> = { '/*': '*/', '<!--': '-->' };
const SEMICOLON_LIST = /;\s*"?(0x|\$)?[\da-f]{1,3}h?"?\s*;/i;
const SYSEX_START = /(?<![a-z\d])(0x)?f0/i;
const AFTER_CODE = /(^|[,{}[\]()]|(?<![\w#-])(0x)?[\da-f]{2,}h?|(?<![\w#-])\d|\?\?)\s*$/i;
/** Casts, and the directives of assemblers and BASIC, some of which are valid hex. */
const DECORATION =
  /\((?:unsigned char|byte|char|u?int8(?:_t)?)\)|^\s*(?:\w+:\s*|\d+\s+)?\.?(?:db|defb|byte|dc\.b|fcb|data)\s+(?=0x|[$&]|[\da-f]+(?:h|\s*,))/gi;

/** Elsewhere an underscore is part of a name. */
const UNDERSCORED = /\b(?:0x)?f0(?:_[\da-f]{2}){2,}\b/gi;

/** Blanks the comments of a text, line by line, and keeps the columns. */
export class CommentRemover {
  private awaited: string | null = null;

  get isInComment(): boolean {
    return this.awaited !== null;
  }

  strip(text: string): string {
    const isList = SEMICOLON_LIST.test(text);
    const firstSysex = text.search(SYSEX_START);
    let code = '';
    let hasWords = false;
    while (code.length < text.length) {
      const at = code.length;
      if (this.awaited !== null) {
        const end = text.indexOf(this.awaited, at);
        code += ' '.repeat((end < 0 ? text.length : end + this.awaited.length) - at);
        if (end >= 0) this.awaited = null;
        continue;
      }
      COMMENT_START.lastIndex = at;
      const { index = text.length, 0: mark = '' } = COMMENT_START.exec(text) ?? {};
      const before = text.slice(at, index);
      code += before;
      hasWords ||= /[gi-wyz]/i.test(before);
      this.awaited = COMMENT_ENDS[mark] ?? null;
      const after = text.slice(index + 1, index + 8);
      // In "Patch #1: F0 …" and "F0;41;10" the mark is only punctuation.
      const isPunctuation =
        (mark === ';' && (isList || (before.trim() !== '' && /^(\s*f0|[\da-f]{2}\b)/i.test(after)))) ||
        (mark === ';' && index < firstSysex && /\S/.test(text.charAt(index - 1)) && text[0] !== ';') ||
        (mark.length === 1 && hasWords && !AFTER_CODE.test(text.slice(Math.max(0, index - 16), index))) ||
        (mark === '#' && hasWords && /^\d/.test(after));
      if (this.awaited === null && !isPunctuation) break;
      code += isPunctuation ? mark : ' '.repeat(mark.length);
    }
    return code
      .replace(DECORATION, (decoration) => ' '.repeat(decoration.length))
      .replace(UNDERSCORED, (bytes) => bytes.replaceAll('_', ' '));
  }
}
