import { readHighFirst, readLowFirst } from './bytes.js';
import type { FieldSpec, Names, Role, Trait } from './field-spec.js';
import { noteName } from './notes.js';
import { hexNumber, withSign } from './wording.js';

// What the field is

/** Pins the id, where it must differ from the label: after mending a label, say. */
export function id(name: string): Trait {
  return { name };
}

/** One line for the "why" pane. */
export function help(text: string): Trait {
  return { help: text };
}

export function role(purpose: Role): Trait {
  return { role: purpose };
}

// How it is stored

/** A number in `size` bytes, in a coding of the device's own. */
export function coded(size: number, decode: (bytes: Uint8Array, at: number) => number): Trait {
  return { size, decode };
}

/** Seven bits a byte, most significant first. */
export function msbFirst(size: number): Trait {
  return coded(size, (bytes, at) => readHighFirst(bytes, at, size, 7));
}

/** Seven bits a byte, least significant first. */
export function lsbFirst(size: number): Trait {
  return coded(size, (bytes, at) => readLowFirst(bytes, at, size, 7));
}

/** Four bits a byte, most significant first. */
export function nibbles(size: number): Trait {
  return coded(size, (bytes, at) => readHighFirst(bytes, at, size, 4));
}

/** Eight bits a byte: for unpacked data and network packets. */
export function bigEndian(size: number): Trait {
  return size === 1 ? { size, decode: null } : coded(size, (bytes, at) => readHighFirst(bytes, at, size, 8));
}

export function littleEndian(size: number): Trait {
  return coded(size, (bytes, at) => readLowFirst(bytes, at, size, 8));
}

/** Two's complement, `width` bits wide. */
export function signed(width: number): Trait {
  return { signedBits: width };
}

/** Part of a number; bit 0 is the least significant. List such fields in their parent's `split`. */
export function bits(lowest: number, count = 1): Trait {
  return { bits: { lowest, count } };
}

export function split(...parts: FieldSpec[]): Trait {
  return { parts, show: hexNumber };
}

/** Text in a character set of the device's own. Size 0: `Message.text` is told the length. */
export function codedText(
  size: number,
  decodeText: (bytes: Uint8Array, from: number, to: number) => string,
): Trait {
  return { form: 'text', role: 'text', size, decodeText };
}

/** Text without its trailing spaces and zeros. What is not printable ASCII shows as a middle dot. */
export function ascii(size = 0): Trait {
  return codedText(size, readAscii);
}

export function readAscii(bytes: Uint8Array, from: number, to: number): string {
  let end = to;
  while (end > from && (bytes[end - 1] === 0 || bytes[end - 1] === 0x20)) end--;
  return ASCII_DECODER.decode(bytes.subarray(from, end)).replace(/[^ -~]/g, '·');
}

const ASCII_DECODER = new TextDecoder('latin1');
const UTF8_DECODER = new TextDecoder();

/** UTF-8 text without its trailing zeros. */
export function utf8(size = 0): Trait {
  return codedText(size, (bytes, from, to) => {
    let end = to;
    while (end > from && bytes[end - 1] === 0) end--;
    return UTF8_DECODER.decode(bytes.subarray(from, end));
  });
}

/** Bytes with no structure that we know. Size 0: `Message.raw` is told the length. */
export function raw(size = 0): Trait {
  return { form: 'raw', size };
}

// Which values are valid, and how they read

export function range(min: number, max: number): Trait {
  return { min, max };
}

/** Only the named values are valid, and those of a `range` given beside. */
export function named(names: Names): Trait {
  return { names };
}

/** Names from a list that is known to be incomplete: other values are no fault. */
export function partlyNamed(names: Names): Trait {
  return { names, min: -Infinity, max: Infinity };
}

export function shown(show: (value: number) => string): Trait {
  return { show };
}

export function unit(name: string): Trait {
  return { unit: name };
}

/** Stored as 0 to `count` - 1, shown as 1 to `count`. */
export function countedFromOne(count: number): Trait {
  return { min: 0, max: count - 1, show: (value) => String(value + 1) };
}

/** Stored with `zero` added, shown with its sign. */
export function centredOn(zero: number): Trait {
  return shown((value) => withSign(value - zero));
}

export const inHex: Trait = shown((value) => hexNumber(value));
export const asNote: Trait = shown((value) => noteName(value));
export const onOff: Trait = named(['Off', 'On']);
export const yesNo: Trait = named(['No', 'Yes']);
