import { expect, test } from 'vitest';
import { bytesOf, makeRoute, type Script } from '../../core/index.js';
import { timingJson } from '../../outputs/timing-json.js';
import { replay } from '../../testing/decode.js';
import { Timing } from './index.js';

function measure(script: Script, options = {}) {
  const timing = new Timing();
  for (const record of replay(script, options).records) timing.record(record);
  return timing.directions.map((direction) => JSON.parse(timingJson(direction)));
}

/** 25 bytes, which take 8 ms on a cable. */
const sysex = bytesOf('F0 7D', new Uint8Array(22), 'F7');

test('a gap runs from the end of one message to the start of the next, in each direction', () => {
  const script: Script = [
    [0, 'host', sysex],
    [5, 'device', sysex],
    [18, 'host', sysex],
    [46, 'host', sysex],
    [154, 'host', sysex],
  ];
  expect(measure(script)).toMatchObject([
    { source: 'host', messages: 4, bytes: 100, gap: { min: 0.01, median: 0.02, max: 0.1 }, sequence: null },
    { source: 'device', messages: 1, bytes: 25 },
  ]);
});

test('a file without a clock has counts but no gaps', () => {
  const [{ messages, gap }] = measure(
    [
      [0, 'host', sysex],
      [18, 'host', sysex],
    ],
    { tap: 'file' },
  );
  expect(messages).toBe(2);
  expect(gap?.min ?? null).toBeNull();
});

test('24 clocks a beat, 25 ms apart, are 100 beats a minute', () => {
  const [{ clock }] = measure(Array.from({ length: 97 }, (_, at) => [at * 25, 'host', bytesOf('F8')]));
  expect(clock).toMatchObject({ bpm: 100, jitter: 0 });
});

test('the strip shows a late verdict at its own number, and goes on after a reset', () => {
  const timing = new Timing();
  const route = makeRoute({ input: 'test' });
  const marks = [
    ['on-time', 10, 1],
    ['on-time', 14, 1],
    ['fec', 13, 1],
    ['lost', 11, 2],
    ['on-time', 0, 1],
  ] as const;
  for (const [fate, number, count] of marks)
    timing.sequence({ route, protocol: 'netmidi2', fate, number, count });
  expect(timing.directions[0].sequence?.strip(80).marks).toEqual([
    'on-time',
    'lost',
    'lost',
    'fec',
    'on-time',
    'on-time',
  ]);
});

test('the throughput of all directions leaves out a status byte that was not sent', () => {
  const timing = new Timing();
  const script: Script = [
    [0, 'host', bytesOf('90 3C 64')],
    [1000, 'host', bytesOf('3C 00')],
  ];
  for (const record of replay(script).records) timing.record(record);
  expect(timing.throughput.mean).toBeCloseTo(2);
});
