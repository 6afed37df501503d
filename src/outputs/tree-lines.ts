import {
  hexPreview,
  type CaptureRecord,
  type ChecksumVerdict,
  type Field,
  type Finding,
} from '../core/index.js';
import { MARKS, span, type Line, type Style } from './styled.js';

const BYTES_SHOWN = 6;
const BYTES_WIDTH = BYTES_SHOWN * 3 + 1;
const LABEL_WIDTH = 34;

/** A record's fields beside their bytes, and then its findings. */
export function* treeLines(record: CaptureRecord, fields: readonly Field[]): Generator<Line> {
  yield* fieldLines(record, fields, '');
  for (const finding of record.findings) yield [span('       '), ...findingSpans(finding)];
}

function* fieldLines(record: CaptureRecord, fields: readonly Field[], indent: string): Generator<Line> {
  for (const field of fields) {
    const { offset, length, children, spec } = field;
    const isGroup = spec.form === 'block';
    const bytes = isGroup ? '' : hexPreview(record.bytes, offset, offset + length, BYTES_SHOWN);
    yield [
      span(`${String(offset).padStart(9)}  `, 'dim'),
      span(bytes.padEnd(BYTES_WIDTH), spec.role),
      span(` ${indent}${field.label}`.padEnd(LABEL_WIDTH), isGroup ? 'heading' : 'plain'),
      span(`  ${field.text ?? ''}`, valueStyle(record, field)),
    ];
    yield* fieldLines(record, children, `${indent}  `);
  }
}

function valueStyle({ findings }: CaptureRecord, { offset, length }: Field): Style {
  return (
    findings.find((finding) => finding.offset === offset && finding.length === length)?.severity ?? 'value'
  );
}

export function findingSpans({ severity, text, code }: Finding): Line {
  return [span(`${MARKS[severity]} ${text}`, severity), span(` [${code}]`, 'dim')];
}

/** The arithmetic behind a checksum, or null where the rule is not known. */
export function explainChecksum(bytes: Uint8Array, { rule, from, to }: ChecksumVerdict): string | null {
  return rule === null
    ? null
    : `The checksum covers bytes ${from} to ${to - 1}. ${rule.explain(bytes, from, to)}`;
}
