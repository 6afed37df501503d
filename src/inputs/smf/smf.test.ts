import fc from 'fast-check';
import { expect, it } from 'vitest';
import { asciiBytes, bytesOf, writeHighFirst, writeLowFirst } from '../../core/index.js';
import { readContent, rewritten } from '../../testing/files.js';

const END = '00 FF 2F 00';
const ID = 'F0 7E 7F 06 01 F7';
const ID_EVENT = 'F0 05 7E 7F 06 01 F7';
const chunk = (tag, body) => bytesOf(asciiBytes(tag), writeHighFirst(body.length, 4, 8), body);
const smf = (format, division, ...tracks) =>
  bytesOf(
    chunk('MThd', bytesOf(0, format, 0, tracks.length, division)),
    ...tracks.map((events) => chunk('MTrk', bytesOf(events, END))),
  );
const timed = async (file) => {
  const { records, hex } = await readContent(file);
  return hex.map((bytes, index) => [records[index].time, bytes]);
};

it('merges tracks by the tempo map, and spells out running status', async () => {
  const file = smf(1, '00 60', '60 FF 51 03 0F 42 40', '00 90 3C 40 81 40 3C 00', `60 ${ID_EVENT}`);
  expect(await timed(file)).toEqual([
    [0, '90 3C 40'],
    [0.5, ID],
    [1.5, '90 3C 00'],
  ]);
});

it('plays the tracks of format 2 one after another, each at its own tempo', async () => {
  expect(await timed(smf(2, '00 60', '00 FF 51 03 0F 42 40 60 C0 01', '60 C0 02'))).toEqual([
    [1, 'C0 01'],
    [1.5, 'C0 02'],
  ]);
});

it('counts SMPTE ticks, whatever the tempo', async () => {
  expect(await timed(smf(0, 'E7 28', '00 FF 51 03 0F 42 40 64 C0 01'))).toEqual([[0.1, 'C0 01']]);
});

const CONTINUED = smf(
  1,
  '00 60',
  '00 F0 02 7E 7F 30 F7 01 F8 30 F7 03 06 01 F7 00 F7 02 F3 05',
  '10 90 3C 40',
);

it('joins continuations, round the other tracks and escapes', async () => {
  const { hex, codes, records } = await readContent(CONTINUED);
  expect([hex, codes, records[2].time]).toEqual([['90 3C 40', 'F8', ID, 'F3 05'], [], 0.5]);
});

it('knows where each byte of a continued SysEx lies', async () => {
  for (const byte of [0x7e, 0x7f]) {
    const changed = await rewritten(CONTINUED, byte, 0x55);
    expect(new Uint8Array(changed)).toEqual(CONTINUED.map((old) => (old === byte ? 0x55 : old)));
  }
});

it.each([
  ['F7 F0 parts two messages', '00 F0 06 7D 01 F7 F0 7D F7', ['F0 7D 01 F7', 'F0 7D F7'], []],
  ['another high byte is a fault', '00 F0 04 7D 90 01 F7', ['F0 7D 90 01 F7'], ['sysex.high-bit']],
  ['an escape may hold a whole SysEx', `00 F7 06 ${ID}`, [ID], []],
  ['a SysEx may lack its F7', '00 F0 02 7D 01 00 C0 01', ['F0 7D 01', 'C0 01'], ['sysex.unterminated']],
])('%s', async (_, events, hex, codes) => {
  expect(await readContent(smf(0, '00 60', events))).toMatchObject({ hex, codes });
});

it('reads RMID, and passes over unknown chunks and wrong lengths', async () => {
  const file = smf(1, '00 60', `00 ${ID_EVENT}`, '00 C0 01');
  const riff = bytesOf(
    asciiBytes('RIFF\0\0\0\0RMIDDISP\x01\0\0\0x\0data'),
    writeLowFirst(file.length, 4, 8),
    file,
  );
  const alien = bytesOf(file.subarray(0, 14), chunk('XFIH', bytesOf('F0 7D F7')), file.subarray(14));
  for (const variant of [riff, alien, file.with(21, 3), file.with(21, 99), bytesOf(file, '1A 1A')])
    expect(await readContent(variant)).toMatchObject({ hex: [ID, 'C0 01'], codes: [] });
});

it('reports a cut at any byte, and keeps what came before', async () => {
  const file = smf(1, '00 60', `00 ${ID_EVENT}`, '00 90 3C 40 81 00 3C 00');
  for (let length = 4; length < file.length; length++) {
    const { codes, hex } = await readContent(file.subarray(0, length));
    expect(codes, `${length} bytes`).toContain('input.truncated');
    expect(hex.includes(ID)).toBe(length >= 30);
  }
});

it('reads on in other tracks after damage in one', async () => {
  const { hex, texts } = await readContent(smf(1, '00 60', '00 3C 40', `00 ${ID_EVENT}`));
  expect([hex, texts]).toEqual([
    [ID],
    [expect.stringContaining('Track 1 has data with no status byte at byte 22')],
  ]);
});

it('keeps its records in time order, whatever the damage', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.integer({ min: 5, max: CONTINUED.length - 1 }), fc.nat(255))),
      async (changes) => {
        const { packets } = await readContent(
          changes.reduce((file, [at, byte]) => file.with(at, byte), CONTINUED),
        );
        const times = packets.flatMap(({ time }) => time ?? []);
        expect(times).toEqual(times.toSorted((a, b) => a - b));
      },
    ),
    { seed: 3, numRuns: 1000 },
  );
});

it('finds the file behind a header of no known kind, but not inside an archive', async () => {
  const file = smf(0, '00 60', `00 ${ID_EVENT}`);
  const { hex, told } = await readContent(bytesOf('01 02 03', file));
  expect([hex, told]).toEqual([[ID], [expect.stringContaining('3 bytes')]]);
  await expect(readContent(bytesOf('50 4B 03 04', file))).rejects.toThrow('ZIP');
});

it('names the limit on tracks', async () => {
  const file = `MThd\0\0\0\x06\0\x01\0\x01\0\x60${'MTrk\0\0\0\0'.repeat(65_537)}`;
  expect((await readContent(file)).texts).toEqual([expect.stringContaining('limit of 65,536 tracks')]);
});
