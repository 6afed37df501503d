import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytesOf, hexBytes, LIMITS, makePacket, makeRoute, type CaptureRecord } from '../core/index.js';
import { readBytes, replay, runPackets } from '../testing/decode.js';

const route = makeRoute({ input: 'test' });
const outline = (records: CaptureRecord[]) =>
  records.map(({ kind, bytes, findings }) =>
    [kind, hexBytes(bytes), ...findings.map(({ code }) => code)].join(' | '),
  );

test.each([
  ['running status', '90 3C 40 3E 40', ['message | 90 3C 40', 'message | 90 3E 40']],
  ['a clock inside a note', '90 3C F8 40', ['message | F8', 'message | 90 3C 40']],
  ['a clock inside a SysEx', 'F0 7D 01 F8 02 F7', ['message | F8', 'sysex | F0 7D 01 02 F7']],
  ['a status inside a SysEx', 'F0 7D 01 C0 05', ['sysex | F0 7D 01 | sysex.unterminated', 'message | C0 05']],
  ['the end of the input', 'F0 7D 01', ['sysex | F0 7D 01 | sysex.unterminated']],
  [
    'a SysEx ends running status',
    'C0 05 F0 7D F7 06',
    ['message | C0 05', 'sysex | F0 7D F7', 'stray | 06 | bytes.stray'],
  ],
  ['a lone F7', '01 02 F7', ['stray | 01 02 F7 | bytes.stray']],
  ['half a note', '90 3C C0 05', ['stray | 90 3C | bytes.stray', 'message | C0 05']],
])('%s', (_, hex, expected) => {
  expect(outline(readBytes(hex).records)).toEqual(expected);
});

test('a running clock does not keep a dead SysEx open', () => {
  const clocks = Array.from({ length: 30 }, (_, at) => [500 * (at + 1), 'host', bytesOf('F8')] as const);
  const { records } = replay([[0, 'host', bytesOf('F0 7D 01')], ...clocks]);
  expect(records.find(({ kind }) => kind === 'sysex')).toMatchObject({
    time: LIMITS.sysexSilence,
    findings: [{ code: 'sysex.unterminated' }],
  });
});

describe('for any bytes', () => {
  const piece = fc.oneof(
    fc.array(fc.nat(127), { maxLength: 12 }),
    fc.array(fc.nat(255), { maxLength: 4 }),
    fc.constantFrom(
      'F0',
      'F7',
      'F8',
      'F0 7E 00',
      'F0 7F 01 02',
      'F0 41 10 42 12',
      'F0 43',
      'F0 07 00 78',
      'B0 65',
    ),
  );
  const stream = fc.array(piece, { maxLength: 30, size: 'max' }).map((pieces) => bytesOf(...pieces));
  const options = { seed: 2, numRuns: 500 };

  // runPackets also checks that nothing throws, that the leaves cover each record, and that both readers agree.
  test('every byte lands in a record, in order', () => {
    fc.assert(
      fc.property(stream, (bytes) => {
        const kept = readBytes(bytes).records.flatMap((record) => [
          ...record.bytes.subarray(record.statusImplied ? 1 : 0),
        ]);
        for (const isRealTime of [true, false]) {
          const those = (all: Iterable<number>) => [...all].filter((byte) => byte >= 0xf8 === isRealTime);
          expect(those(kept)).toEqual(those(bytes));
        }
      }),
      options,
    );
  });

  test('the chunking makes no difference', () => {
    fc.assert(
      fc.property(stream, fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }), (bytes, sizes) => {
        const packets = [];
        for (let at = 0, turn = 0; at < bytes.length; turn++) {
          packets.push(makePacket('midi', route, null, bytes.slice(at, (at += sizes[turn % sizes.length]))));
        }
        expect(outline(runPackets(packets).records)).toEqual(outline(readBytes(bytes).records));
      }),
      options,
    );
  });
});

test('a flood of ends is named once, and loses no message', () => {
  const sources = Array.from({ length: LIMITS.streams + 10 }, (_, index) => `port ${index}`);
  const { records, codes } = runPackets(
    sources.map((source) => makePacket('midi', makeRoute({ input: 'test', source }), null, bytesOf('FA'))),
  );
  expect(codes).toEqual(['limit.exceeded']);
  expect(records).toHaveLength(sources.length + 1);
});
