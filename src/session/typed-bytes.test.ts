import { describe, expect, it } from 'vitest';
import { protocols as builtIn } from '../../dissectors/index.js';
import { defineDissector, hexBytes, negatedSum, plainSum } from '../core/index.js';
import { syxray } from '../testing/cli.js';
import { decodeTyped } from './typed-bytes.js';

const wideSum = { ...plainSum, width: 2, compute: (bytes, from) => bytes[from] * 257 };
const maker = (id, dissect) =>
  defineDissector({ id: `test-${id}`, name: 'Test', prefix: `F0 7D ${id}`, dissect });
const protocols = {
  ...builtIn,
  all: [
    ...builtIn.all,
    maker('01', (message) => void message.checksumAtEnd(negatedSum, { from: 2 })),
    maker('02', (message) => {
      message.checksum(negatedSum, { from: 3, to: 5 });
      message.checksumAtEnd(plainSum, { from: 2 });
    }),
    maker('03', (message) => void message.checksumAtEnd(wideSum, { from: 2 })),
    maker('04', (message) => void message.checksumAtEnd({ unknown: 'it is secret' }, { from: 2 })),
    maker('05', (message) => void message.checksumAtEnd(plainSum, { from: 3, doubt: 'it is a guess' })),
  ].map((dissector) => (dissector.id === 'test-02' ? { ...dissector, prefix: 'F0 7C' } : dissector)),
};
const hexOf = (text, as) => decodeTyped(text, protocols, as).map(({ bytes }) => hexBytes(bytes));

describe('??', () => {
  it.each([
    ['F0 7D 01 10 ?? F7', ['F0 7D 01 10 6F F7']],
    ['F07D0110??F7', ['F0 7D 01 10 6F F7']],
    ['0xF0, 0x7D, 0x01, 0x7F, 0x??, 0xF7', ['F0 7D 01 7F 00 F7']],
    [
      'F0 7D 01 F8 10\n?? F7 C0 01 F0 7D 01 11 ?? F7',
      ['F8', 'F0 7D 01 10 6F F7', 'C0 01', 'F0 7D 01 11 6E F7'],
    ],
    ['F0 7C ?? 01 02 ?? F7', ['F0 7C 7D 01 02 00 F7']],
    ['F0 7D 03 ?? ?? F7', ['F0 7D 03 03 03 F7']],
  ])('is filled in: %s', (text, hex) => expect(hexOf(text)).toEqual(hex));

  it('says so when the rule is only likely, even if it gives 00', () => {
    expect(decodeTyped('F0 7D 05 00 ?? F7', protocols)[0].findings).toMatchObject([
      { code: 'checksum.filled', text: expect.stringContaining('00h, by the likely rule') },
    ]);
  });

  it.each([
    ['F0 7D 01 ?? 10 F7', 'that is at byte 4'],
    ['F0 7D 04 ?? F7', 'rule of this test-04 checksum is not known'],
    ['F0 7D 09 ?? F7', 'no checksum is known'],
    ['F0 7D 01 ??', 'has no F7'],
    ['90 3C ??', 'inside a SysEx'],
  ])('is refused in %s', (text, cause) => expect(() => hexOf(text)).toThrow(cause));
});

it.each([
  ['', 'give the bytes'],
  ['hello', 'no MIDI bytes'],
  ['F0 7D zz F7', /^"zz" is not a byte/],
  ['F0 7D F7\nF0 7D zz F7', /^line 2: "zz"/],
  ['90 3C zz', '"zz" is not a byte'],
])('refuses %j', (text, cause) => expect(() => hexOf(text)).toThrow(cause));

it.each(['3C', '41 10', '90', 'F0', 'F4'])('shows the fragment %s', (text) =>
  expect(hexOf(text)).toEqual([text]),
);

it.each(builtIn.all.filter(({ prefix, id }) => !prefix && id !== 'midi1').map(({ id }) => id))(
  'decodes the bytes as one packet of %s',
  (id) => expect(decodeTyped('40903C00 C0000000', protocols, id)[0].protocol).toBe(id),
);

it.each([
  ['usb-midi', '04 F0 7E 7F 07 06 01 F7'],
  ['ble-midi', '80 80 F0 7E 7F 06 01 80 F7'],
  ['ump', '30047E7F 06010000'],
  ['netmidi2', '4D494449 FF020001 30047E7F 06010000'],
  ['rtpmidi', '80 61 00 01 00 00 00 10 12 34 56 78 06 F0 7E 7F 06 01 F7'],
])('finds the SysEx in a packet of %s', (id, text) =>
  expect(hexOf(text, id).at(-1)).toBe('F0 7E 7F 06 01 F7'),
);

describe('syxray decode', () => {
  const packet = `F0 7E 00 02 01 ${'00 '.repeat(120)}?? F7`;
  it('works the checksum out, and gives the whole message', () => {
    const { status, stdout } = syxray(['decode', ...packet.split(' ')]);
    expect(status).toBe(0);
    expect(stdout).toContain('7Eh xor 00h xor 02h xor 01h');
    expect(stdout).toContain(packet.replace('??', '7D'));
  });

  it('reads stdin, in any encoding', () => {
    const run = syxray(['decode', '--json'], Buffer.from(`\ufeff${packet}`, 'utf16le'));
    expect(run.json()).toMatchObject([
      { protocol: 'sds', checksums: [{ status: 'ok', found: 0x7d }], fields: expect.any(Array) },
    ]);
  });

  it('fails with one line', () => {
    expect(syxray(['decode'])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^syxray: give the bytes.*\n$/),
    });
  });
});

it('says how many lines of a pasted log gave no bytes', () => {
  const told = [];
  const log = 'ENDPOINT(A) TYPE(CLOCK)\nENDPOINT(A) TYPE(NOTE_ON) CHANNEL(1)';
  decodeTyped(log, protocols, undefined, (text) => told.push(text));
  expect(told).toEqual(['skipped 1 other log line']);
});
