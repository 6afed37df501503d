import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { makePacket, makeRoute } from '../core/index.js';
import { mergeByTime } from './merge.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Each batch is the milliseconds before it comes, and its packets' times. */
function pipe(name, ...batches) {
  const route = makeRoute({ input: name });
  async function* read() {
    for (const [delay, ...times] of batches) {
      await new Promise((resolve) => setTimeout(resolve, delay));
      yield times.map((time) => makePacket('midi', route, time));
    }
  }
  return { name, isStream: true, batches: read() };
}

async function merged(...sources) {
  const seen = [];
  const done = (async () => {
    for await (const { packets = [] } of mergeByTime(sources))
      seen.push(...packets.map(({ route, time }) => route.input + (time ?? '')));
  })();
  await Promise.all([done, vi.runAllTimersAsync()]);
  return seen.join(' ');
}

test('pipes that keep up are merged by time, however late both start', async () => {
  expect(await merged(pipe('a', [5300, 2], [20, 4]), pipe('b', [5000, 1, 3], [0, 5]))).toBe('b1 a2 b3 a4 b5');
});

test('pipes without a clock that keep up come one after another', async () => {
  expect(await merged(pipe('a', [50, null], [50, null]), pipe('b', [0, null]))).toBe('a a b');
});

test('a silent pipe does not hold up another', async () => {
  expect(await merged(pipe('a', [9000, 1]), pipe('b', [0, 2], [2000, 3]))).toBe('b2 b3 a1');
});

test('nor does one that never pauses for long', async () => {
  expect(await merged(pipe('a', ...Array(5).fill([300, null])), pipe('b', [0, null]))).toBe('a a a b a a');
});
