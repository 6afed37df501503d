import type { Field, FieldSpec } from '../core/index.js';
import {
  CLOSE_LIST,
  CLOSE_OBJECT,
  COMMA,
  first,
  next,
  number,
  text,
  writeNumber,
  writeText,
} from './json-values.js';
import { phraseOf, type Phrase, type TextBuffer } from './text-buffer.js';

const KEYS = {
  id: first('id'),
  label: next('label'),
  offset: next('offset'),
  length: next('length'),
  value: next('value'),
  text: next('text'),
};
const CHILDREN = phraseOf(',"children":[');
const END_OF_LEAF = phraseOf(',"children":[]}');

/** A field as it was written, up to its value. */
interface Opening extends Pick<Field, 'label' | 'offset' | 'length'> {
  readonly phrase: Phrase;
  misses: number;
}

/** A spec whose fields lie elsewhere each time is not worth a new opening for each. */
const MISSES_BEFORE_RENEWAL = 16;

/** Writes the trees of one protocol. Most fields lie where they did before, so their openings are only copied. */
export class FieldWriter {
  private readonly openings = new WeakMap<FieldSpec, Opening>();

  /** The items of a list, and the bracket that closes it. */
  write(out: TextBuffer, fields: readonly Field[]): void {
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      if (index > 0) out.character(COMMA);
      const opening = this.openings.get(field.spec);
      if (opening !== undefined && fits(opening, field)) out.phrase(opening.phrase);
      else this.spellOut(out, field, opening);
      if (typeof field.value === 'number') writeNumber(out, field.value);
      else writeText(out, field.value);
      text(out, KEYS.text, field.text);
      if (field.children.length === 0) {
        out.phrase(END_OF_LEAF);
        continue;
      }
      out.phrase(CHILDREN);
      this.write(out, field.children);
      out.character(CLOSE_OBJECT);
    }
    out.character(CLOSE_LIST);
  }

  private spellOut(out: TextBuffer, field: Field, known: Opening | undefined): void {
    const { label, offset, length } = field;
    const start = out.length;
    text(out, KEYS.id, field.id);
    text(out, KEYS.label, label);
    number(out, KEYS.offset, offset);
    number(out, KEYS.length, length);
    out.phrase(KEYS.value);
    if (known === undefined || ++known.misses === MISSES_BEFORE_RENEWAL)
      this.openings.set(field.spec, { label, offset, length, phrase: out.phraseSince(start), misses: 0 });
  }
}

function fits(opening: Opening, field: Field): boolean {
  return opening.offset === field.offset && opening.length === field.length && opening.label === field.label;
}
