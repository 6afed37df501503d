import { isoTimestamp } from '../../analysis/timestamp.js';
import { checksumStatus, hexBytes, NO_BYTES, type CaptureRecord } from '../../core/index.js';
import { printable } from '../styled.js';
import { cableBytes, type Exporter } from './exporter.js';

const BARE = { header: () => NO_BYTES, footer: () => NO_BYTES };
const encoder = new TextEncoder();

export const sysexFile: Exporter = { ...BARE, add: ({ kind, bytes }) => (kind === 'sysex' ? bytes : null) };

/** One message a line. */
export const hexText: Exporter = {
  ...BARE,
  add(record) {
    const bytes = cableBytes(record) ?? (record.kind === 'message' ? record.bytes : null);
    return bytes && encoder.encode(`${hexBytes(bytes)}\n`);
  },
};

const COLUMNS: Readonly<Record<string, (record: CaptureRecord) => string | number | null>> = {
  n: ({ n }) => n,
  kind: ({ kind }) => kind,
  time: ({ time }) => time,
  timestamp: ({ date }) => isoTimestamp(date),
  input: ({ route }) => route.input,
  source: ({ route }) => route.source,
  destination: ({ route }) => route.destination,
  protocol: ({ protocol }) => protocol,
  type: ({ type }) => type,
  summary: ({ summary }) => summary,
  length: ({ bytes }) => bytes.length,
  checksum: checksumStatus,
  findings: ({ findings }) => findings.map(({ code }) => code).join(' '),
  hex: ({ bytes }) => hexBytes(bytes),
};

export const spreadsheet: Exporter = {
  ...BARE,
  header: () => row(Object.keys(COLUMNS)),
  add: (record) => row(Object.values(COLUMNS).map((column) => column(record))),
};

function row(values: readonly (string | number | null)[]): Uint8Array {
  return encoder.encode(
    `${values.map((value) => (typeof value === 'string' ? cell(value) : (value ?? ''))).join(',')}\r\n`,
  );
}

function cell(value: string): string {
  // A spreadsheet would run a cell that starts like a formula.
  const text = printable(value).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
