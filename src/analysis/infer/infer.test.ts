import { describe, expect, test } from 'vitest';
import { asciiBytes, bytesOf } from '../../core/index.js';
import { groupJson } from '../../outputs/inference.js';
import { syxray } from '../../testing/cli.js';
import { infer, INFER_LIMITS } from './index.js';

let state = 1;
const seed = (value) => (state = value);
function below(limit) {
  state = (state + 0x6d2b79f5) | 0;
  let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
  mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed);
  return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * limit);
}
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const noise = (count, limit = 128) => many(count, () => below(limit));
const sum = (data) => data.reduce((a, b) => a + b, 0);
const negated = (data) => (128 - (sum(data) % 128)) % 128;
const lowFirst = (data) => data.flatMap((byte) => [byte % 16, byte >> 4]);
const highFirst = (data) => data.flatMap((byte) => [byte >> 4, byte % 16]);
const framed = (...parts) => bytesOf('F0 7D 33 01', ...parts, 'F7');
const summed = (data) => framed(data, negated(data));

function study(messages) {
  const specimens = messages.map((bytes, index) => ({ n: index + 1, bytes, manufacturer: null }));
  return infer(specimens).map((group) => JSON.parse(groupJson(group)));
}

describe('the checksum', () => {
  test.each([
    ['negated-sum', 2, 128, (data) => [data, negated(data)]],
    ['sum', 2, 128, (data) => [data, sum(data) % 128]],
    ['sum', 3, 128, (data) => [data, sum(data) % 128, 0]],
    ['xor', 2, 128, (data) => [data, data.reduce((a, b) => a ^ b)]],
    ['inverted-sum', 2, 128, (data) => [data, 127 - (sum(data) % 128)]],
    ['constant-plus-sum', 2, 128, (data) => [data, (0xa5 + sum(data)) % 128]],
    ['constant-minus-sum', 2, 128, (data) => [data, (negated(data) + 9) % 128]],
    ['constant-xor', 2, 128, (data) => [data, data.reduce((a, b) => a ^ b, 0x55)]],
    ['sum14-lsb-first', 3, 128, (data) => [data, sum(data) % 128, sum(data) >> 7]],
    ['sum14-msb-first', 3, 128, (data) => [data, sum(data) >> 7, sum(data) % 128]],
    ['nibble-sum-low-first', 2, 256, (data) => [lowFirst(data), sum(data) % 128]],
    ['nibble-sum-high-first', 2, 256, (data) => [highFirst(data), sum(data) % 128]],
    ['nibble-sum8-low-first', 3, 256, (data) => [lowFirst([...data, sum(data) % 256])]],
    ['nibble-sum8-high-first', 3, 256, (data) => [highFirst([...data, sum(data) % 256])]],
  ])('%s, %i from the end', (rule, offsetFromEnd, limit, body) => {
    seed(1);
    expect(study(many(20, (number) => framed(number, ...body(noise(30, limit)))))).toMatchObject([
      { prefix: 'F0 7D 33 01', checksum: { rule, from: 5, offsetFromEnd, matches: 20, strength: 'strong' } },
    ]);
  });

  test('is found despite a few damaged messages, which are named', () => {
    seed(2);
    const messages = many(30, () => summed(noise(40)));
    messages[1][20] ^= 1;
    messages[9][44] ^= 2;
    messages[20] = messages[20].filter((_, at) => at !== 12);
    expect(study(messages)).toMatchObject([{ checksum: { from: 4, matches: 27, mismatches: [2, 10, 21] } }]);
  });

  test('is found across lengths, with the byte that counts them', () => {
    seed(3);
    const [group, ...others] = study(many(12, (index) => summed([index + 5, ...noise(index + 5)])));
    expect(others).toEqual([]);
    expect(group.checksum).toMatchObject({ rule: 'negated-sum', from: 4, matches: 12 });
    expect(group.regions[1]).toMatchObject({
      offset: 4,
      kind: 'length',
      detail: "the message's length less 7",
    });
  });

  test('has an ambiguous start behind zeros', () => {
    seed(4);
    const [{ checksum }] = study(many(12, () => summed([0, 0, ...noise(9)])));
    expect(checksum).toMatchObject({ from: 4, otherStarts: [5, 6] });
  });

  test('is only weakly shown by one changing byte', () => {
    const [{ checksum }] = study(many(100, (value) => summed([0x40, 1, 0x30, value])));
    expect(checksum).toMatchObject({ rule: 'negated-sum', from: 4, strength: 'weak' });
  });
});

describe('nothing is claimed for', () => {
  test.each([
    ['three messages', () => many(3, () => summed(noise(20)))],
    ['three messages, however often they are repeated', () => many(50, (index) => summed([index % 3, 7, 9]))],
    ['a value that is sent twice', () => many(50, (value) => framed(0, value, value))],
    ['two counters in step', () => many(50, (value) => framed(value, 3, value + 20))],
    ['a tail of zeros', () => many(50, () => framed(noise(6), '00 00 00 00 00'))],
  ])('%s', (_, make) => {
    seed(5);
    expect(study(make()).filter(({ checksum }) => checksum !== null)).toEqual([]);
  });

  // INFER_RUNS=4000 measures the rate that docs/infer.md gives.
  const runs = Number(process.env.INFER_RUNS ?? 100);
  test.each([
    ['uniform noise', () => below(128)],
    ['nibbles', () => below(16)],
    ['switches', () => below(2)],
    ['mostly zeros', () => (below(8) === 0 ? below(128) : 0)],
    ['parameters near their defaults', (at) => (below(4) === 0 ? below(101) : [0, 64, 100, 127][at % 4])],
  ])('%s', { timeout: 60_000 + runs * 100 }, (_, byteAt) => {
    seed(6);
    const claims = many(runs, () => {
      const length = 3 + below(40);
      return study(many(4 + below(1 + below(60)), () => framed(many(length, byteAt))));
    });
    expect(claims.flat().filter(({ checksum }) => checksum !== null).length).toBeLessThanOrEqual(
      runs / 10_000,
    );
  });
});

describe('groups', () => {
  test('part commands and makers, but not channels', () => {
    seed(7);
    const messages = many(8, (channel) => [
      bytesOf('F0 7D', channel, '33 01', noise(9), 'F7'),
      bytesOf('F0 7D', channel, '33 02', noise(2), 'F7'),
      bytesOf('F0 00 20 7F 01 02 03', noise(2), 'F7'),
    ]);
    expect(study(messages.flat()).map(({ prefix, messages }) => [prefix, messages])).toEqual([
      ['F0 7D ?? 33 01', 8],
      ['F0 7D ?? 33 02', 8],
      ['F0 00 20 7F 01 02 03', 8],
    ]);
  });

  test('part two commands of one length if only one has a checksum', () => {
    seed(8);
    const messages = many(12, () => [summed(noise(9)), bytesOf('F0 7D 33 02', noise(10), 'F7')]);
    expect(study(messages.flat())).toMatchObject([
      { prefix: 'F0 7D 33 01', checksum: { from: 4, matches: 12 } },
      { prefix: 'F0 7D 33 02', checksum: null },
    ]);
  });
});

test('the layout tells constants, counters, text, nibbles and the rest', () => {
  seed(9);
  const names = ['Grand Piano', 'Slap Bass', 'Warm Pad', 'Strings 2', 'Brass', 'Flute', 'Organ', 'Choir'];
  const [{ regions, varying }] = study(
    names.map((name, index) => framed(index, 0, asciiBytes(name, 11), noise(20, 16), '7F', noise(3))),
  );
  expect(regions.map(({ offset, length, kind }) => [offset, length, kind])).toEqual([
    [0, 4, 'constant'],
    [4, 1, 'counter'],
    [5, 1, 'constant'],
    [6, 11, 'text'],
    [17, 20, 'nibbles'],
    [37, 1, 'constant'],
    [38, 3, 'varying'],
  ]);
  expect(varying).toEqual([4, ...many(31, (index) => 6 + index), 38, 39, 40]);
});

describe('the command', () => {
  test('leaves known messages alone until --as unknown', () => {
    seed(10);
    const bodies = many(9, () => noise(12));
    const input = bytesOf(...bodies.map((data) => bytesOf('F0 41 10 42 12', data, negated(data), 'F7')));
    expect(syxray(['infer', '-'], input)).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringContaining('left out 9 messages that a dissector knows; --as unknown'),
    });
    const { stdout } = syxray(['infer', '--as', 'unknown', '-'], input);
    expect(stdout).toContain('Roland: 9 messages of 19 bytes');
    expect(stdout).toContain('in the byte before F7: the negated sum of the bytes from offset 5');
  });

  test('says what it left out', () => {
    const input = bytesOf(...many(INFER_LIMITS.messagesOfOneShape + 5, () => framed()), 'F0 7D 01');
    const run = syxray(['infer', '--json', '-'], input);
    expect(run.json()).toMatchObject([{ messages: 4096, distinct: 1, checksum: null, varying: [] }]);
    expect(run.stderr).toContain('1 message that did not arrive whole');
    expect(run.stderr).toContain('5 messages past the limit');
  });
});
