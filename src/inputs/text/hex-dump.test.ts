import { expect, it } from 'vitest';
import { readContent, rewritten } from '../../testing/files.js';

const MESSAGES = ['F0 7D 10 61 62 20 31 32 00 2A F7', 'F0 7E 7F 06 01 F7'];

it.each(
  Object.entries({
    xxd: `00000000: f07d 1061 6220 3132 002a f7f0 7e7f 0601  .}.ab 12.*..~...\n00000010: f7                                       .`,
    'xxd, its spaces collapsed': `00000000: f07d 1061 6220 3132 002a f7f0 7e7f 0601 .}.ab 12.*..~...\n00000010: f7 .`,
    'xxd -g1 -c6': `00000000: f0 7d 10 61 62 20  .}.ab \n00000006: 31 32 00 2a f7 f0  12.*..\n0000000c: 7e 7f 06 01 f7     ~....`,
    'xxd -g1 -c3': `00000000: f0 7d 10  .}.\n00000003: 61 62 20  ab \n00000006: 31 32 00  12.\n00000009: 2a f7 f0  *..\n0000000c: 7e 7f 06  ~..\n0000000f: 01 f7     ..`,
    'xxd -p': 'f07d106162203132002af7f07e\n7f0601f7',
    'hexdump -C': `00000000  f0 7d 10 61 62 20 31 32  00 2a f7 f0 7e 7f 06 01  |.}.ab 12.*..~...|\n00000010  f7                                                |.|\n00000011`,
    hexdump: `0000000 7df0 6110 2062 3231 2a00 f0f7 7f7e 0106\n0000010 00f7\n0000011`,
    'od -tx1': `0000000 f0 7d 10 61 62 20 31 32 00 2a f7 f0 7e 7f 06 01\n0000020 f7\n0000021`,
    'od -x': `0000000 7df0 6110 2062 3231 2a00 f0f7 7f7e 0106\n0000020 00f7\n0000021`,
    'short offsets': `00  F0 7D 10 61 62 20 31 32  00 2A F7 F0 7E 7F 06 01  | } ab 12 *  ~   |\n10  F7                                                | |`,
    'a numbered log': `0000: ${MESSAGES[0]}\n0001: ${MESSAGES[1]}`,
  }),
)('reads %s', async (_, text) => {
  const { hex, codes } = await readContent(`$ show a1.syx\n${text}\n`);
  expect({ hex, codes }).toEqual({ hex: MESSAGES, codes: [] });
  expect((await readContent(await rewritten(text, 0x2a, 0x2b))).hex[0]).toBe(MESSAGES[0].replace('2A', '2B'));
});

const FIRST_ROW = '00000000  f0 7d 01 01  |.}..|\n00000004  01 01 01 01  |....|';

it('unfolds repeated rows', async () => {
  const { hex } = await readContent(`${FIRST_ROW}\n*\n00000010  f7  |.|\n00000011`);
  expect(hex).toEqual([`F0 7D ${'01 '.repeat(14)}F7`]);
});

it('bounds what a fold stands for', async () => {
  expect((await readContent(`${FIRST_ROW}\n*\nf0000010  f7  |.|`)).codes).toContain('limit.exceeded');
});

it('reports missing rows', async () => {
  expect((await readContent(`${FIRST_ROW}\n00000010  f7  |.|`)).texts[0]).toMatch(
    /^Line 3: the dump has a gap/,
  );
});

it('makes no messages of the headers in the frames of tshark -x', async () => {
  const frame = `0000  20 52 45 43 56 00 c0 a8 f0 91 80 00 08 00 45 00    RECV.........E.\n0010  0b f0 7e 7f 06 01 f7                              ..~....\n\n`;
  const { records, hex } = await readContent(frame + frame);
  expect(records.map(({ kind }) => kind)).toEqual(['stray', 'sysex', 'stray', 'sysex']);
  expect(hex[3]).toBe(MESSAGES[1]);
});

it('does not pass a SysEx as whole where rows are folded without offsets', async () => {
  expect((await readContent(' f0 7d 00 00\n 00 00 00 00\n*\n 00 f7\n')).codes).toEqual(['input.truncated']);
});

it('reads xxd without groups', async () => {
  const dump =
    '00000000: f04110421240007f0041f7f07e7f0601  .A.B.@...A..~...\n00000010: f7                                .\n';
  expect((await readContent(dump)).hex).toEqual(['F0 41 10 42 12 40 00 7F 00 41 F7', 'F0 7E 7F 06 01 F7']);
});

it.each([
  ['0000000 077360 003177 173401', 'octal'],
  ['0000000 360 176 177 006 001 367', 'octal'],
  ['00000000: 11110000 01111110 01111111 00000110 00000001 11110111  .~....', 'binary digits'],
  ['0000000 421041f0 7f004012 00f74100', 'reversed'],
  ['00000000: 421041f0 7f004012   f74100           .A.B.@...A.', 'reversed'],
])('says why it does not read %s', (row, what) => expect(readContent(row)).rejects.toThrow(what));

it.each(['00 00 00 22 00 00 00 07', '10 20 90 30 40 01 02 03'])(
  'does not take a row of %s for MIDI-OX',
  async (row) => {
    const { hex } = await readContent(`00000000  ${row}\n00000008  f0 7e 7f 06 01 f7\n`);
    expect(hex.join(' ')).toContain(row.slice(0, 14));
    expect(hex.at(-1)).toBe(MESSAGES[1]);
  },
);
