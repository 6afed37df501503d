import type { Verification } from '../analysis/verification.js';
import { counted, grouped } from '../core/index.js';
import { toJson } from './json.js';
import { MARKS, span, type Line } from './styled.js';
import { findingSpans } from './tree-lines.js';

const MOST_LISTED = { error: 20, warning: 5, note: 2 };

export function verificationJson(
  { input, sysex, checksums, errors, warnings, findings }: Verification,
  more: object = {},
): string {
  const listed = findings.map(({ code, severity, text, offset, length, n }) => ({
    code,
    severity,
    text,
    offset,
    length,
    n,
  }));
  return toJson({ input, sysex, checksums, errors, warnings, findings: listed, ...more });
}

export function* verificationLines(result: Verification): Generator<Line> {
  const verdict = result.errors > 0 ? 'error' : result.warnings > 0 ? 'warning' : 'ok';
  yield [
    span(`${MARKS[verdict]} `, verdict),
    span(result.input, 'heading'),
    span(`: ${describeCounts([result])}`),
  ];
  for (const { code, count } of result.tallies.values()) {
    const ofCode = result.findings.filter((finding) => finding.code === code);
    const listed = ofCode.slice(0, MOST_LISTED[ofCode[0].severity]);
    for (const finding of listed) {
      yield [span(`    #${finding.n} `.padEnd(10), 'dim'), ...findingSpans(finding)];
      const needsContext = finding.severity === 'error' && finding.summary !== finding.text;
      if (needsContext) yield [span(`            in: ${finding.summary}`, 'dim')];
    }
    if (count > listed.length) {
      yield [
        span(
          `          and ${grouped(count - listed.length)} more: syxray read --filter "finding == ${code}"`,
          'dim',
        ),
      ];
    }
  }
}

export function verificationTotal(results: readonly Verification[]): Line[] {
  const failed = results.filter(({ errors }) => errors > 0).length;
  const inputs = `${counted(results.length, 'input')}, ${failed === 0 ? 'none' : grouped(failed)} with errors`;
  return [[], [span(inputs, 'heading'), span(`: ${describeCounts(results)}`)]];
}

function describeCounts(results: readonly Verification[]): string {
  const total = (count: (result: Verification) => number): number =>
    results.reduce((sum, result) => sum + count(result), 0);
  const checksums = (['ok', 'bad', 'unverified'] as const)
    .map((status) => [status, total((result) => result.checksums[status])] as const)
    .filter(([, count]) => count > 0)
    .map(([status, count]) => `${grouped(count)} ${status}`);
  return [
    `${grouped(total(({ sysex }) => sysex))} SysEx`,
    checksums.length > 0 ? `checksums ${checksums.join(', ')}` : 'no checksum that syxray knows',
    `${counted(
      total(({ errors }) => errors),
      'error',
    )}, ${counted(
      total(({ warnings }) => warnings),
      'warning',
    )}`,
  ].join('; ');
}
