import { expect, it } from 'vitest';
import { asciiBytes, bytesOf } from '../../core/index.js';
import { readContent } from '../../testing/files.js';
import { MONITOR_DOCUMENT } from '../../testing/monitor-document.js';

it('reads the messages with their dates and directions', async () => {
  const { hex, codes, records } = await readContent(MONITOR_DOCUMENT);
  expect(hex).toEqual(['F0 7E 7F 06 01 F7', 'C0 05', 'F0 7D 01', '7D 01']);
  expect(codes).toEqual(['sysex.unterminated', 'bytes.stray']);
  expect(records.map(({ time }) => time)).toEqual([0, 0.25, 1, 2]);
  expect(records[0]).toMatchObject({
    date: Date.UTC(2001, 0, 1, 0, 1, 42) / 1000,
    route: { destination: 'Synth' },
  });
  expect(records[1].route.source).toBe('Synth');
});

/** Arrays that each hold the next one twice. */
function nested(depth) {
  const arrays = Array.from({ length: depth }, (_, at) => [0xa2, at + 1, at + 1]);
  const offsets = Array.from({ length: depth + 1 }, (_, at) => 8 + 3 * at);
  const long = (value) => [0, 0, 0, 0, 0, 0, 0, value];
  return bytesOf(
    asciiBytes('bplist00'),
    ...arrays,
    9,
    offsets,
    '00 00 00 00 00 00 01 01',
    long(depth + 1),
    long(0),
    long(9 + 3 * depth),
  );
}

it('refuses other property lists, and one that would expand for ever', async () => {
  await expect(readContent(nested(2))).rejects.toThrow('not a MIDI Monitor document');
  await expect(readContent(nested(60))).rejects.toThrow('repeat without end');
});
