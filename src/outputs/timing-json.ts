import type { Direction } from '../analysis/timing/index.js';
import { toJson } from './json.js';

export function timingJson(direction: Direction): string {
  const { route, protocol, messages, bytes, spacing, throughput, findings, timeouts } = direction;
  const tempo = direction.tempo.reading();
  const { mean, busiestSecond } = throughput;
  return toJson({
    source: route.source,
    destination: route.destination,
    protocol,
    messages,
    bytes,
    gap: spacing.gaps.spread(),
    sequence: direction.sequence?.counts ?? null,
    findings,
    input: route.input,
    interval: spacing.intervals.spread(),
    response: direction.responses.spread(),
    timeouts,
    throughput: mean === null ? null : { mean: rounded(mean, 1), busiestSecond },
    clock: tempo && {
      clocks: tempo.clocks,
      bpm: rounded(tempo.bpm, 3),
      jitter: tempo.jitter && rounded(tempo.jitter, 6),
    },
  });
}

function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}
