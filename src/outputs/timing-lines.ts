import type { Bin, Direction, Distribution } from '../analysis/timing/index.js';
import { CABLE_BYTES_PER_SECOND, counted, duration, grouped, type SequenceFate } from '../core/index.js';
import type { EndNames } from './end-names.js';
import { span, type Line, type Span, type Style } from './styled.js';
import { findingSpans } from './tree-lines.js';

export const LABEL_WIDTH = 14;
const MOST_FINDINGS_OF_A_CODE = 5;

const FATES: Readonly<Record<SequenceFate, { mark: string; style: Style; name: string }>> = {
  'on-time': { mark: '·', style: 'ok', name: 'on time' },
  duplicate: { mark: '=', style: 'dim', name: 'duplicate' },
  reordered: { mark: 'o', style: 'note', name: 'reordered' },
  fec: { mark: 'F', style: 'warning', name: 'by FEC' },
  retransmit: { mark: 'R', style: 'warning', name: 'by retransmit' },
  lost: { mark: 'X', style: 'error', name: 'lost' },
};

/** All that is known of one direction's timing. */
export function directionLines(direction: Direction, names: EndNames, width: number): Line[] {
  const { route, protocol, messages, bytes, spacing, responses } = direction;
  const hasClock = direction.throughput.start !== null;
  return [
    [
      span(names.direction(route) || route.input, 'heading'),
      span(`  ${protocol ?? ''}`, 'protocol'),
      span(`  ${counted(messages, 'message')}, ${counted(bytes, 'byte')}`),
    ],
    ...(hasClock || messages === 0 ? [] : [row('Timing', span('none: this input has no clock', 'dim'))]),
    ...throughputLines(direction),
    ...spreadLines('Gaps', spacing.gaps),
    ...histogramLines(spacing.gaps.histogram(), width),
    ...spreadLines('Replies after', responses),
    ...tempoLines(direction),
    ...sequenceLines(direction, width),
    ...findingLines(direction),
  ];
}

function row(label: string, ...spans: Span[]): Line {
  return [span(`  ${label.padEnd(LABEL_WIDTH)}`, 'dim'), ...spans];
}

function throughputLines({ throughput }: Direction): Line[] {
  const { mean, busiestSecond, start, end } = throughput;
  if (mean === null || start === null) return [];
  const share = (rate: number): string => `${grouped(Math.round((100 * rate) / CABLE_BYTES_PER_SECOND))}%`;
  const lines = [
    row(
      'Throughput',
      span(`${grouped(Math.round(mean))} bytes/s`, 'value'),
      span(` over ${duration(end - start)}, ${share(mean)} of a MIDI cable's 3,125`),
    ),
  ];
  if (end - start > 1)
    lines.push(row('', span(`busiest second: ${counted(busiestSecond, 'byte')}, ${share(busiestSecond)}`)));
  return lines;
}

function spreadLines(label: string, distribution: Distribution): Line[] {
  const spread = distribution.spread();
  if (spread === null) return [];
  if (distribution.count === 1) return [row(label, span(duration(spread.min), 'value'))];
  const parts = (['min', 'median', 'p99', 'max'] as const).flatMap((name) => [
    span(`${name} `),
    span(`${duration(spread[name])}  `, 'value'),
  ]);
  return [row(label, ...parts)];
}

function histogramLines(bins: readonly Bin[], width: number): Line[] {
  const most = Math.max(...bins.map(({ count }) => count));
  const room = Math.max(5, Math.min(50, width - LABEL_WIDTH - 30));
  const isEmpty = (index: number): boolean => bins[index]?.count === 0;
  // A run of empty bins takes one row.
  return bins.flatMap(({ from, to, count }, index) => {
    if (isEmpty(index) && isEmpty(index - 1)) return [];
    if (isEmpty(index) && isEmpty(index + 1)) return [row('', span('…'.padStart(12), 'dim'))];
    const range = to === Infinity ? `from ${duration(from)}` : `under ${duration(to)}`;
    const bar = '█'.repeat(Math.ceil((room * count) / most));
    return [
      row(
        '',
        span(`${range.padStart(12)} `, 'dim'),
        span(bar, 'value'),
        span(count > 0 ? ` ${grouped(count)}` : ''),
      ),
    ];
  });
}

function tempoLines({ tempo }: Direction): Line[] {
  const reading = tempo.reading();
  if (reading === null) return [];
  const jitter = reading.jitter === null ? '' : `, jitter ${duration(reading.jitter)}`;
  return [
    row(
      'MIDI clock',
      span(`${reading.bpm.toFixed(1)} BPM`, 'value'),
      span(`${jitter}, ${counted(reading.clocks, 'clock')}`),
    ),
  ];
}

function sequenceLines({ sequence }: Direction, width: number): Line[] {
  if (sequence === null) return [];
  const { delivered, duplicates, recoveredByFec, recoveredByRetransmit, reordered, lost } = sequence.counts;
  const { marks, numbersPerMark } = sequence.strip(Math.max(10, width - LABEL_WIDTH - 3));
  const fates: [SequenceFate, number][] = [
    ['on-time', delivered - recoveredByFec - recoveredByRetransmit - reordered],
    ['fec', recoveredByFec],
    ['retransmit', recoveredByRetransmit],
    ['reordered', reordered],
    ['lost', lost],
  ];
  const legend = fates
    .filter(([, count]) => count > 0)
    .flatMap(([fate, count]) => [
      span(FATES[fate].mark, FATES[fate].style),
      span(` ${grouped(count)} ${FATES[fate].name}  `),
    ]);
  return [
    row(
      'Sequence',
      span(`${grouped(delivered)} delivered, `),
      span(`${grouped(lost)} lost`, lost > 0 ? 'error' : 'plain'),
      span(`, ${counted(duplicates, 'duplicate')}`),
    ),
    row('', ...marks.map((fate) => span(FATES[fate].mark, FATES[fate].style))),
    row('', ...legend, span(numbersPerMark > 1 ? `(${grouped(numbersPerMark)} to a mark)` : '', 'dim')),
  ];
}

function findingLines({ findings, countsByCode }: Direction): Line[] {
  return [...countsByCode].flatMap(([code, count]) => {
    const listed = findings.filter((finding) => finding.code === code).slice(0, MOST_FINDINGS_OF_A_CODE);
    const lines = listed.map((finding) => row(`#${finding.n}`, ...findingSpans(finding)));
    return count > listed.length
      ? [...lines, row('', span(`and ${grouped(count - listed.length)} more`, 'dim'))]
      : lines;
  });
}
