// JSON is written by hand, because building objects for `JSON.stringify` takes many times as long.
import { phraseOf, plainCharacters, type Phrase, type TextBuffer } from './text-buffer.js';

const UNESCAPED = plainCharacters(/[ !#-[\]-~]/);
const LEFT_RAW_BY_JSON = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

/** As `JSON.stringify`, but safe to print: a terminal would obey the C1 controls that it leaves. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(
    LEFT_RAW_BY_JSON,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export const [QUOTE, COMMA, OPEN_LIST, CLOSE_LIST, CLOSE_OBJECT] = Buffer.from('",[]}');
const NULL = phraseOf('null');

/** The key that opens an object. */
export const first = (name: string): Phrase => phraseOf(`{"${name}":`);
export const next = (name: string): Phrase => phraseOf(`,"${name}":`);

export function text(out: TextBuffer, key: Phrase, value: string | null): void {
  out.phrase(key);
  writeText(out, value);
}

export function writeText(out: TextBuffer, value: string | null): void {
  if (value === null) return out.phrase(NULL);
  out.character(QUOTE);
  if (!out.plainText(value, UNESCAPED)) out.text(toJson(value).slice(1, -1));
  out.character(QUOTE);
}

export function number(out: TextBuffer, key: Phrase, value: number | null): void {
  out.phrase(key);
  writeNumber(out, value);
}

export function writeNumber(out: TextBuffer, value: number | null): void {
  if (value !== null && Number.isFinite(value)) out.number(value);
  else out.phrase(NULL);
}

export function hex(out: TextBuffer, key: Phrase, bytes: Uint8Array): void {
  out.phrase(key);
  if (bytes.length === 0) return out.phrase(NULL);
  out.character(QUOTE);
  out.hexBytes(bytes);
  out.character(QUOTE);
}

export function list<Item>(
  out: TextBuffer,
  key: Phrase,
  items: readonly Item[],
  write: (out: TextBuffer, item: Item) => void,
): void {
  out.phrase(key);
  out.character(OPEN_LIST);
  for (let index = 0; index < items.length; index++) {
    if (index > 0) out.character(COMMA);
    write(out, items[index]);
  }
  out.character(CLOSE_LIST);
}
