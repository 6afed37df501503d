import { hasError, hexBytes, inspect, type CaptureRecord } from '../../core/index.js';
import { align } from './alignment.js';
import type { Difference } from './difference.js';
import { isWellFormed, listDifferences } from './messages.js';
import { settingDifferences, Settings } from './settings.js';

export type { Difference } from './difference.js';
export { messageDifferences } from './messages.js';

/** What differs between two dumps: in the memory that they write to, where a dissector knows it, and else by message. */
export function* dumpDifferences(
  a: readonly CaptureRecord[],
  b: readonly CaptureRecord[],
): Generator<Difference> {
  const byBytes = damagedWithPartners(a, b);
  const [before, after] = [a, b].map((records) => {
    const memory = new Settings();
    const others = records.filter((record) => byBytes.has(record) || !writeTo(memory, record));
    return { memory, others };
  });
  yield* settingDifferences(before.memory, after.memory);
  yield* listDifferences(before.others, after.others);
}

/** Returns false for a message that is no write to an address space. */
function writeTo(memory: Settings, record: CaptureRecord): boolean {
  if (!record.dissector?.isAddressed || !isWellFormed(record)) return false;
  const places = inspect(record).fields.filter(({ children }) => children.length > 0);
  memory.add(record, places, ({ spec }) => spec.role === 'data' || spec.role === 'text');
  return places.length > 0;
}

/**
 * A damaged message that stands where the other dump has one, and that one. They are compared with each other,
 * because a dropped byte would move every parameter after it, and a device would not take the message anyway.
 */
function damagedWithPartners(a: readonly CaptureRecord[], b: readonly CaptureRecord[]): Set<CaptureRecord> {
  const found = new Set<CaptureRecord>();
  if (!a.some(hasError) && !b.some(hasError)) return found;
  const [aHex, bHex] = [a, b].map((records) => records.map(({ bytes }) => hexBytes(bytes)));
  for (const { aFrom, aTo, bFrom, bTo } of align(aHex, bHex)) {
    for (let at = 0; aTo - aFrom === bTo - bFrom && at < aTo - aFrom; at++) {
      const pair = [a[aFrom + at], b[bFrom + at]];
      if (pair.some(hasError)) pair.forEach((record) => found.add(record));
    }
  }
  return found;
}
