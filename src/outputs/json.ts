import { isoTimestamp } from '../analysis/timestamp.js';
import {
  type CaptureRecord,
  type ChecksumVerdict,
  type Field,
  type FieldSpec,
  type Finding,
  type Route,
} from '../core/index.js';
import { Phrase, plainCharacters, written, type TextBuffer } from './text-buffer.js';

const UNESCAPED = plainCharacters(/[ !#-[\]-~]/);
const LEFT_RAW_BY_JSON = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

/** As `JSON.stringify`, but safe to print: a terminal would obey the C1 controls that it leaves. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(
    LEFT_RAW_BY_JSON,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

// Records are written by hand, because building objects for `JSON.stringify` takes many times as long.

const [QUOTE, COMMA, OPEN_LIST, CLOSE_LIST, CLOSE_OBJECT] = Buffer.from('",[]}');
const NULL = new Phrase('null');
const END_OF_LEAF = new Phrase(',"children":[]}');
const first = (name: string): Phrase => new Phrase(`{"${name}":`);
const next = (name: string): Phrase => new Phrase(`,"${name}":`);
const KEYS = {
  n: first('n'),
  kind: next('kind'),
  time: next('time'),
  timestamp: next('timestamp'),
  carriers: next('carriers'),
  protocol: next('protocol'),
  type: next('type'),
  summary: next('summary'),
  hex: next('hex'),
  checksums: next('checksums'),
  findings: next('findings'),
  answers: next('answers'),
  responseTime: next('responseTime'),
  fields: next('fields'),
  status: first('status'),
  found: next('found'),
  expected: next('expected'),
  code: first('code'),
  severity: next('severity'),
  id: first('id'),
  label: next('label'),
  offset: next('offset'),
  length: next('length'),
  value: next('value'),
  text: next('text'),
  children: next('children'),
};

/** The start of a field's object, its id and label, for a field with its spec's own label. */
type Openings = WeakMap<FieldSpec, Phrase>;

// What repeats from record to record is encoded once.
const openingsByProtocol = new Map<string, Openings>();
const routes = new WeakMap<Route, Phrase>();

export function recordJson(record: CaptureRecord, fields: readonly Field[] | null): string {
  return written((out) => writeRecordJson(out, record, fields));
}

export function writeRecordJson(
  out: TextBuffer,
  record: CaptureRecord,
  fields: readonly Field[] | null,
): void {
  const { responseTime } = record;
  number(out, KEYS.n, record.n);
  text(out, KEYS.kind, record.kind);
  number(out, KEYS.time, record.time);
  text(out, KEYS.timestamp, isoTimestamp(record.date));
  out.phrase(routePhrase(record.route));
  list(out, KEYS.carriers, record.carriers, carrier);
  text(out, KEYS.protocol, record.protocol);
  text(out, KEYS.type, record.type);
  text(out, KEYS.summary, record.summary);
  hex(out, KEYS.hex, record.bytes);
  list(out, KEYS.checksums, record.checksums, checksum);
  list(out, KEYS.findings, record.findings, finding);
  number(out, KEYS.answers, record.answers);
  number(out, KEYS.responseTime, responseTime === null ? null : Math.round(responseTime * 1e6) / 1e6);
  if (fields !== null) tree(out, KEYS.fields, fields, openingsOf(record.protocol ?? record.kind));
  out.character(CLOSE_OBJECT);
}

function routePhrase(route: Route): Phrase {
  let phrase = routes.get(route);
  if (phrase === undefined) {
    const { input, source, destination } = route;
    routes.set(route, (phrase = new Phrase(`,${toJson({ input, source, destination }).slice(1, -1)}`)));
  }
  return phrase;
}

function carrier(out: TextBuffer, n: number): void {
  out.number(n);
}

function checksum(out: TextBuffer, { status, offset, found, expected }: ChecksumVerdict): void {
  text(out, KEYS.status, status);
  number(out, KEYS.offset, offset);
  number(out, KEYS.found, found);
  number(out, KEYS.expected, expected);
  out.character(CLOSE_OBJECT);
}

function finding(out: TextBuffer, { code, severity, text: words, offset, length }: Finding): void {
  text(out, KEYS.code, code);
  text(out, KEYS.severity, severity);
  text(out, KEYS.text, words);
  number(out, KEYS.offset, offset);
  number(out, KEYS.length, length);
  out.character(CLOSE_OBJECT);
}

function tree(out: TextBuffer, key: Phrase, fields: readonly Field[], openings: Openings): void {
  out.phrase(key);
  out.character(OPEN_LIST);
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index];
    if (index > 0) out.character(COMMA);
    open(out, field, openings);
    number(out, KEYS.offset, field.offset);
    number(out, KEYS.length, field.length);
    if (typeof field.value === 'number') number(out, KEYS.value, field.value);
    else text(out, KEYS.value, field.value);
    text(out, KEYS.text, field.text);
    if (field.children.length === 0) {
      out.phrase(END_OF_LEAF);
      continue;
    }
    tree(out, KEYS.children, field.children, openings);
    out.character(CLOSE_OBJECT);
  }
  out.character(CLOSE_LIST);
}

function openingsOf(protocol: string): Openings {
  let openings = openingsByProtocol.get(protocol);
  if (openings === undefined) openingsByProtocol.set(protocol, (openings = new WeakMap()));
  return openings;
}

function open(out: TextBuffer, { id, label, spec }: Field, openings: Openings): void {
  if (label !== spec.label) {
    text(out, KEYS.id, id);
    return text(out, KEYS.label, label);
  }
  let phrase = openings.get(spec);
  if (phrase === undefined) openings.set(spec, (phrase = new Phrase(toJson({ id, label }).slice(0, -1))));
  out.phrase(phrase);
}

function text(out: TextBuffer, key: Phrase, value: string | null): void {
  out.phrase(key);
  if (value === null) return out.phrase(NULL);
  out.character(QUOTE);
  if (!out.plainText(value, UNESCAPED)) out.text(toJson(value).slice(1, -1));
  out.character(QUOTE);
}

function number(out: TextBuffer, key: Phrase, value: number | null): void {
  out.phrase(key);
  if (value !== null && Number.isFinite(value)) out.number(value);
  else out.phrase(NULL);
}

function hex(out: TextBuffer, key: Phrase, bytes: Uint8Array): void {
  out.phrase(key);
  if (bytes.length === 0) return out.phrase(NULL);
  out.character(QUOTE);
  out.hexBytes(bytes);
  out.character(QUOTE);
}

function list<Item>(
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
