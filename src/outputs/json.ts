import { isoTimestamp } from '../analysis/timestamp.js';
import {
  hexBytes,
  type CaptureRecord,
  type ChecksumVerdict,
  type Field,
  type Finding,
} from '../core/index.js';

const NEEDS_ESCAPE = /[^ !#-[\]-~]/;
const LEFT_RAW_BY_JSON = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

/** As `JSON.stringify`, but safe to print: a terminal would obey the C1 controls that it leaves. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(
    LEFT_RAW_BY_JSON,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

// Records are written by hand, because building objects for `JSON.stringify` takes several times as long.

function text(value: string | null): string {
  return value === null ? 'null' : NEEDS_ESCAPE.test(value) ? toJson(value) : `"${value}"`;
}

function number(value: number | null): string {
  return value !== null && Number.isFinite(value) ? `${value}` : 'null';
}

function list<Item>(items: readonly Item[], write: (item: Item) => string): string {
  let json = '';
  for (let index = 0; index < items.length; index++)
    json += index === 0 ? write(items[index]) : ',' + write(items[index]);
  return `[${json}]`;
}

function checksumJson({ status, offset, found, expected }: ChecksumVerdict): string {
  return `{"status":"${status}","offset":${offset},"found":${found},"expected":${expected}}`;
}

function findingJson({ code, severity, text: words, offset, length }: Finding): string {
  return `{"code":${text(code)},"severity":"${severity}","text":${text(words)},"offset":${number(offset)},"length":${number(length)}}`;
}

function fieldJson({ id, label, offset, length, value, text: words, children }: Field): string {
  const raw = typeof value === 'number' ? number(value) : text(value);
  return `{"id":${text(id)},"label":${text(label)},"offset":${offset},"length":${length},"value":${raw},"text":${text(words)},"children":${list(children, fieldJson)}}`;
}

export function recordJson(record: CaptureRecord, fields: readonly Field[] | null): string {
  const { route, bytes } = record;
  const responseTime = record.responseTime === null ? null : Math.round(record.responseTime * 1e6) / 1e6;
  return (
    `{"n":${record.n},"kind":"${record.kind}","time":${number(record.time)},"timestamp":${text(isoTimestamp(record.date))}` +
    `,"input":${text(route.input)},"source":${text(route.source)},"destination":${text(route.destination)}` +
    `,"carriers":[${record.carriers.join(',')}],"protocol":${text(record.protocol)},"type":${text(record.type)}` +
    `,"summary":${text(record.summary)},"hex":${bytes.length === 0 ? 'null' : `"${hexBytes(bytes)}"`}` +
    `,"checksums":${list(record.checksums, checksumJson)},"findings":${list(record.findings, findingJson)}` +
    `,"answers":${record.answers},"responseTime":${number(responseTime)}` +
    (fields === null ? '}' : `,"fields":${list(fields, fieldJson)}}`)
  );
}
