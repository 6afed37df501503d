import { deepStrictEqual, fail } from 'node:assert';
import {
  check,
  fieldCatalog,
  hexPreview,
  inspect,
  walkFields,
  type CaptureRecord,
  type Dissector,
} from '../core/index.js';

const catalogs = new Map<Dissector, ReadonlyMap<string, unknown>>();

/** What must hold of every record, whatever its bytes. */
export function expectSound(record: CaptureRecord): void {
  const complain = (text: string): never =>
    fail(`${text}, in ${record.protocol}: ${hexPreview(record.bytes, 0, record.bytes.length, 300)}`);
  const { fields, reread } = inspect(record);
  const { dissector, bytes } = record;
  for (const { code, text } of [...record.findings, ...reread.findings])
    if (code === 'dissector.failed') complain(text);
  if (/\bundefined\b|\bNaN\b|\[object /.test(record.summary))
    complain(`The summary reads "${record.summary}"`);
  for (const { offset, length, code } of record.findings) {
    if (offset !== null && !(offset >= 0 && offset + (length ?? 0) <= bytes.length))
      complain(`${code} lies outside the record`);
  }

  const covered = new Uint8Array(bytes.length);
  const catalog = dissector === null ? null : catalogOf(dissector);
  for (const { id, offset, length, children, text, spec } of walkFields(fields)) {
    if (!(offset >= 0 && length >= 0 && offset + length <= bytes.length))
      complain(`${id} lies outside the record`);
    if (catalog !== null && !catalog.has(id)) complain(`${id} is not among the dissector's fields`);
    if (spec.form !== 'text' && /\bundefined\b|\bNaN\b/.test(text ?? '')) complain(`${id} reads "${text}"`);
    if (children.length === 0) covered.fill(1, offset, offset + length);
  }
  if (covered.includes(0)) complain(`No leaf covers byte ${covered.indexOf(0)}`);
  if (dissector === null) return;
  if (record.type !== null && dissector.types?.[record.type] === undefined) {
    complain(`The type "${record.type}" is not among the dissector's types`);
  }

  // The two readers agree. A transport may reword a carrier's summary, and others add findings.
  if (record.kind !== 'carrier')
    deepStrictEqual([reread.type, reread.summary], [record.type, record.summary]);
  deepStrictEqual(reread.checksums, record.checksums);
  const terse: CaptureRecord = { ...record, findings: [] };
  check(terse, dissector, true);
  const verdictsOf = ({ type, checksums, findings }: CaptureRecord): unknown[] => [
    type,
    checksums,
    findings.map(({ text }) => text),
  ];
  deepStrictEqual(verdictsOf(terse), verdictsOf(reread));
  const texts = new Set(record.findings.map(({ text }) => text));
  for (const { text } of reread.findings)
    if (!texts.has(text)) complain(`Only the tree reader finds "${text}"`);
}

function catalogOf(dissector: Dissector): ReadonlyMap<string, unknown> {
  const catalog = catalogs.get(dissector) ?? fieldCatalog(dissector);
  catalogs.set(dissector, catalog);
  return catalog;
}
