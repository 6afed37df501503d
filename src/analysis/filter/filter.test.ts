import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { protocols } from '../../../dissectors/index.js';
import { RECORD_KINDS } from '../../core/index.js';
import { readBytes } from '../../testing/decode.js';
import { compileFilter, tolerant, completeFilter, FilterError, mayPass } from './index.js';

const { records } = readBytes(
  'F0 7E 00 03 05 00 F7', // 1: request sample 5
  '90 3C 64', // 2
  'B1 07 40', // 3
  'F0 42 40 00 7F F7', // 4: Korg
  '01', // 5: stray
  'F0 7E 00 02 00',
  new Array(120).fill(0),
  '00 F7', // 6: a packet whose checksum should be 7Ch
);
const shown = (filter) => records.filter(compileFilter(filter, protocols.all)).map(({ n }) => n);

test.each([
  ['', [1, 2, 3, 4, 5, 6]],
  ['sysex', [1, 4, 6]],
  ['sds && checksum == bad', [6]],
  ['length > 6 and not unknown', [1, 6]],
  ['midi1 || stray && n == 1', [2, 3]],
  ['(midi1 or stray) and n >= 3', [3, 5]],
  ['!!midi1', [2, 3]],
  ['bytes contains 40:00:7f', [4]],
  ['bytes contains "40 00 7F"', [4]],
  ['bytes == 90:3c:64', [2]],
  ['manufacturer == Korg', [4]],
  ['manufacturer == 0x42', [4]],
  ['finding == bytes.stray', [5]],
  ['finding', [5, 6]],
  ['severity >= warning', [5, 6]],
  ['severity == error', [6]],
  ['checksum != ok', [6]],
  ['type == "note on"', [2]],
  ['summary contains volume', [3]],
  ['summary matches "^channel \\d: [A-G]\\d"', [2]],
  ['sds.sample-number == 5', [1]],
  ['sds.sample-number != 5', []],
  ['midi1.note == C4', [2]],
  ['midi1.note == 3Ch', [2]],
  ['midi1.channel == 1', [3]],
  ['midi1.channel == "1"', [2]],
  ['midi1.velocity', [2]],
  ['time > 0', []],
])('%s', (filter, expected) => {
  expect(shown(filter)).toEqual(expected);
});

describe('errors', () => {
  test.each([
    ['sysex && lenght > 3', 10, 'Did you mean length?'],
    ['sds.sample-numbr == 1', 1, 'Did you mean sds.sample-number?'],
    ['checksum == wrong', 13, 'ok, unverified or bad'],
    ['length = 3', 8, 'write =='],
    ['length > big', 10, 'not a number'],
    ['(sysex', 7, 'not closed'],
    ['sysex &&', 9, 'expected a name'],
    ['summary contains "x', 18, 'never closed'],
    ['summary matches "("', 17, 'bad pattern'],
    ['error', 1, 'severity == error'],
    ['constructor', 1, 'nothing is named'],
    ['('.repeat(100), 66, 'limited to 64'],
  ])('%s', (filter, column, reason) => {
    expect(() => shown(filter)).toThrow(
      expect.objectContaining({ column, reason: expect.stringContaining(reason) }),
    );
  });

  test('any text is a filter or a FilterError', () => {
    const piece = fc.constantFrom(
      ...'sysex n bytes summary sds.word == != < contains matches && or ! ( ) " \' 4 40:00 \\ é'.split(' '),
    );
    const property = fc.property(fc.array(piece), fc.constantFrom('', ' '), (pieces, between) => {
      try {
        return Array.isArray(shown(pieces.join(between)));
      } catch (error) {
        return error instanceof FilterError;
      }
    });
    fc.assert(property, { seed: 3, numRuns: 1000 });
  });
});

test('a pattern that would backtrack for ever just fails to match', () => {
  expect(shown('hex matches "^F0(.*)*(.*)*X$"')).toEqual([]);
});

test.each([
  ['sysex && sever', 9, ['severity']],
  ['checksum == b', 12, ['bad']],
  ['sds.period', 0, ['sds.sample-period']],
])('completes %s', (text, from, candidates) => {
  expect(completeFilter(text, protocols.all)).toEqual({ from, candidates });
});

test('a costly pattern is refused on a long message, or leaves it out', () => {
  const [short, long] = [10, 100_000].map(
    (length) => readBytes('F0 7D', new Uint8Array(length), 'F7').records[0],
  );
  const costly = compileFilter('hex matches "(.*0){900}x"', protocols.all);
  expect(costly(short)).toBe(false);
  expect(() => costly(long)).toThrow(/past the limit of 20,000,000/);
  expect(compileFilter('hex matches "00 F7$"', protocols.all)(long)).toBe(true);
  const told = [];
  expect(tolerant(costly, (text) => told.push(text))(long)).toBe(false);
  expect(told).toEqual([expect.stringContaining('Record 1 is left out')]);
});

test.each([
  ['sysex', 'sysex'],
  ['SysEx && checksum == bad', 'sysex'],
  ['(stray or event) and n > 3', 'stray event'],
  ['sysex && message', ''],
  ['sysex || sds', 'sysex message carrier stray event'],
  ['!(sysex && sds)', 'sysex message carrier stray event'],
])('%s may pass the kinds: %s', (text, kinds) => {
  const filter = compileFilter(text, protocols.all);
  expect(RECORD_KINDS.filter((kind) => mayPass(filter, kind)).join(' ')).toBe(kinds);
});
