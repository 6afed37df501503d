import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bytesOf } from '../../core/index.js';
import { readBytes, replay } from '../../testing/decode.js';
import { dumpWithRetry } from '../../testing/ui.js';
import { NumberList } from './number-list.js';
import { RecordStore } from './record-store.js';

function expectGivenBack(records) {
  const store = new RecordStore(Infinity);
  for (const record of records) store.add(record);
  // The dissector is compared by identity: walking its tables for each record would take minutes.
  const comparable = (record) => ({ ...record, facts: undefined, dissector: record.dissector?.id });
  expect(records.map(({ n }) => comparable(store.get(n)))).toEqual(records.map(comparable));
  return store;
}

it('gives back the records of a transfer that fills more than a page, and links their replies', () => {
  const store = expectGivenBack(replay(dumpWithRetry(600)).records);
  expect([1, 2, 1023, 1025].map((n) => store.linked(n, 'reply'))).toEqual([2, null, 1024, 1026]);
});

it('gives back the records of any bytes', () => {
  fc.assert(
    fc.property(
      fc.uint8Array({ minLength: 1, maxLength: 4000, size: 'max' }),
      (bytes) => void expectGivenBack(readBytes(bytes).records),
    ),
    { seed: 1, numRuns: 10 },
  );
});

it('keeps the latest record even if that alone is over the limit', () => {
  const store = new RecordStore(1000);
  const huge = bytesOf('F0 7D', new Uint8Array(1 << 20), 'F7');
  for (const record of readBytes(huge, huge).records) store.add(record);
  expect([store.get(1), store.get(2).bytes.length]).toEqual([null, huge.length]);
});

it('keeps numbers in order and once each, like a sorted set', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(9), fc.nat(300)), { size: 'large' }), (steps) => {
      const list = new NumberList();
      let set = new Set<number>();
      for (const [choice, n] of steps) {
        if (choice > 0) list.add(n);
        else list.dropBefore(n / 4);
        set = choice > 0 ? set.add(n) : new Set([...set].filter((kept) => kept >= n / 4));
      }
      expect(Array.from({ length: list.length }, (_, index) => list.at(index))).toEqual(
        [...set].sort((a, b) => a - b),
      );
    }),
    { seed: 2 },
  );
});
