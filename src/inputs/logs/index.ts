import type { Collector, LineReader } from '../text/collector.js';

export function logReaders(out: Collector): LineReader[] {
  void out;
  return [];
}
