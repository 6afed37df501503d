import { expect, test } from 'vitest';
import { corrupted, type Script } from '../../src/core/index.js';
import { replay } from '../../src/testing/decode.js';
import { dumpRequest } from './build.js';
import { simulateDump, SMALL_SAMPLE } from './simulator.js';

const dump = (faults = {}) => simulateDump(SMALL_SAMPLE, faults);
const hostOnly = (script: Script) => script.filter(([, from]) => from === 'host');

test('a closed loop completes, and each ACK answers its packet', () => {
  const { conversations, records, codes } = replay(dump());
  expect(conversations).toMatchObject([{ outcome: 'complete', openLoop: false, retries: 0 }]);
  expect(codes).toEqual([]);
  // The simulated sampler thinks for 3 ms, and six bytes take 1.92 ms.
  expect(records[3]).toMatchObject({ type: 'ACK', answers: 3, responseTime: expect.closeTo(0.00492, 5) });
});

test('an open loop that waits 2 s and 20 ms is no fault', () => {
  const { conversations, codes } = replay(dump({ isOpenLoop: true }), { until: 9000 });
  expect(conversations).toMatchObject([{ outcome: 'complete', openLoop: true }]);
  expect(codes).toEqual([]);
});

test('a sender that does not wait is too soon, but only where a handshake would have been heard', () => {
  expect(replay(hostOnly(dump())).codes).toEqual(Array(10).fill('timing.too-soon'));
  expect(replay(hostOnly(dump()), { tap: 'sniffer' }).codes).toEqual([]);
  expect(replay(hostOnly(dump()), { tap: 'file' }).codes).toEqual([]);
});

test.each(['proxy', 'file'] as const)('a NAK and a resend is one retry, on a %s', (tap) => {
  const { conversations, codes } = replay(dump({ damaged: [4], waitsAt: 6 }), { tap });
  expect(conversations).toMatchObject([{ outcome: 'complete', retries: 1 }]);
  expect(codes).toEqual(['checksum.bad']);
  expect(conversations[0].sound?.()).toMatchObject({ damage: null, samples: { length: 400 } });
});

test('the verdict says why the receiver cancelled', () => {
  expect(replay(dump({ damaged: [4, 4], cancelsAtFailure: 2 })).conversations).toMatchObject([
    {
      outcome: 'cancelled',
      verdict: 'Sample 3: packet 4 failed its checksum twice, then the receiver cancelled',
    },
  ]);
});

test('a packet that never came fails the dump', () => {
  const { conversations, codes } = replay(dump({ lost: [4], isOpenLoop: true }));
  expect(conversations).toMatchObject([{ outcome: 'failed', verdict: 'Sample 3: 1 packet never came' }]);
  expect(codes).toEqual(['sequence.lost']);
});

test('a damaged packet number is not taken for a gap', () => {
  const script: Script = hostOnly(dump()).map(([time, from, bytes], line) => [
    time,
    from,
    line === 3 ? bytes.with(4, 66) : bytes,
  ]);
  expect(replay(script, { tap: 'file' }).codes).toEqual(['checksum.bad']);
});

test('a damaged packet that is not sent again fails the dump', () => {
  const script: Script = hostOnly(dump()).map(([time, from, bytes], line) => [
    time,
    from,
    line === 3 ? corrupted(bytes) : bytes,
  ]);
  expect(replay(script, { tap: 'file' }).conversations).toMatchObject([{ outcome: 'failed' }]);
});

test('packet numbers start again after 127', () => {
  const { conversations, codes } = replay(simulateDump({ ...SMALL_SAMPLE, words: 40 * 200 }));
  expect(conversations).toMatchObject([{ outcome: 'complete' }]);
  expect(codes).toEqual([]);
});

test('the spec gives a request no time limit, so silence is only unanswered', () => {
  const { conversations, codes } = replay([[0, 'host', dumpRequest(0, 3)]], { until: 60_000 });
  expect(conversations).toMatchObject([
    { outcome: 'unfinished', verdict: 'Sample 3: the request is unanswered' },
  ]);
  expect(codes).toEqual([]);
});

test('a capture that starts midway raises no alarm', () => {
  const { conversations, codes } = replay(dump().slice(7));
  expect(conversations).toMatchObject([{ outcome: 'unfinished', title: 'Sample dump, joined midway' }]);
  expect(codes).toEqual([]);
});
