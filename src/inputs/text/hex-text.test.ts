import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bytesOf, hexBytes, UserError } from '../../core/index.js';
import { readContent, rewritten } from '../../testing/files.js';

const A = 'F0 7D 10 42 00 7F 2A F7';
const B = 'F0 7E 7F 06 01 F7';
const each = (hex, spell, gap = ' ') => hex.split(' ').map(spell).join(gap);
const decimal = (hex, gap = ', ') => each(hex, (pair) => parseInt(pair, 16), gap);
const code = (hex) => each(hex, (pair) => `0x${pair.toLowerCase()}`, ', ');
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();
const utf32 = (text) => new Uint8Array(Uint32Array.from(text, (letter) => letter.codePointAt(0)).buffer);

describe('notations', () => {
  const notations = {
    plain: (hex) => hex,
    'lower case': (hex) => hex.toLowerCase(),
    unspaced: (hex) => hex.replaceAll(' ', ''),
    'one 0x': (hex) => `0x${hex.replaceAll(' ', '')}`,
    words: (hex) => hex.replace(/(..) (..)/g, '$1$2'),
    '0x': code,
    '0x unspaced': (hex) => each(hex, (pair) => `0x${pair}`, ''),
    $: (hex) => each(hex, (pair) => `$${pair}`),
    ...Object.fromEntries(
      ['#', '#x', '#$', '#0x'].map((mark) => [
        mark,
        (hex) => `db ${each(hex, (pair) => mark + pair, ', ')} # 10 patches`,
      ]),
    ),
    'full-width forms': (hex) =>
      hex.replace(/[!-~]/g, (sign) => String.fromCharCode(sign.charCodeAt(0) + 0xfee0)),
    'between Chinese words': (hex) => `发送${hex}完成`,
    '&H': (hex) => each(hex, (pair) => `&H${pair}`, ','),
    H: (hex) => each(hex, (pair) => `${pair}H`),
    'h in brackets': (hex) => `[${each(hex, (pair) => `${pair}h`).toLowerCase()}]`,
    assembler: (hex) =>
      `msg: db ${each(hex, (pair) => (pair > '9' ? `0${pair}h` : `${pair}h`), ',')} ; 12 34`,
    '\\x': (hex) => `printf '${each(hex, (pair) => `\\x${pair}`, '')}'`,
    'no leading zeros': (hex) => hex.replace(/\b0(?=.\b)/g, ''),
    decimal,
    'decimal with spaces': (hex) => decimal(hex, ' '),
    JSON: (hex) => `{"name": "Pad 12", "data": [${decimal(hex, ',')}], "size": 8},`,
    Java: (hex) => `byte[] a1 = {${each(hex, (pair) => `(byte) 0x${pair}`, ', ')}};`,
    quoted: (hex) => each(hex, (pair) => `"${pair}"`, ','),
    'a byte a line': (hex) => hex.replaceAll(' ', '\n'),
    'a comment a byte': (hex) => each(hex, (pair) => `0x${pair}, // 12 ab F7`, '\n'),
    'a # comment a byte': (hex) => each(hex, (pair) => `${pair} # add 10`, '\n'),
    'a ; comment a byte': (hex) => each(hex, (pair) => `${pair} ; 10 be`, '\n'),
    labelled: (hex) => `Patch #12; C#3 Bad Cafe: ${hex} (8 bytes)`,
    'a column of a table': (hex) => `22:36:31;In 1;6 bytes;${hex};`,
    'a stray NUL': (hex) => `A long enough title\0\n${hex}`,
    numbered: (hex) => `01. ${hex}`,
    'Markdown table': (hex) => `| Face | \`${hex}\` | sets 10 |`,
    'a command': (hex) => `amidi -p hw:1,0 -S "${hex}"`,
    colours: (hex) => `\x1b[32m${hex}\x1b[0m`,
    ...Object.fromEntries(
      [',', ';', '; ', '\t', ':', '-', '.', ' | ', '   ', '\u00a0'].map((gap) => [
        `separated by ${JSON.stringify(gap)}`,
        (hex) => hex.replaceAll(' ', gap),
      ]),
    ),
  };
  it.each(Object.entries(notations))('reads %s', async (_, spell) => {
    const { hex, codes } = await readContent(`${spell(A)}\n${spell(B)}`);
    expect({ hex, codes }).toEqual({ hex: [A, B], codes: [] });
  });

  it('takes no byte from the names, sizes and comments of a C array', async () => {
    const source = `#include <a1.h>\n/* ${B}\n 90 3C 40 */\nuint8_t f0[8] =\n{\n0xF0, 0x7D, /* 11 */ 16, 0x42,\n0, 127, 0x2A, 0xF7\n};\nint a_len = 240;`;
    expect((await readContent(source)).hex).toEqual([A]);
  });

  it("reads Python's bytes, whose printable ones are characters", async () => {
    expect((await readContent("got b'\\xf0}\\x10B\\x00\\x7f*\\xf7'")).hex).toEqual([A]);
  });

  it('says when it assumes decimal', async () => {
    expect((await readContent(decimal(A))).told).toEqual([expect.stringContaining('decimal')]);
  });

  it.each([
    ['hex', `C0 05 ${A} C0\n06\n90 3C 40\n   3C 00`],
    ['decimal', `192 5 ${decimal(A, ' ')} 192\n6\n144 60 64\n60 0`],
    ['code', `a = {0xC0, 0x05, ${code(A)}, 0xC0, 0x06};\nb = {0x90, 0x3C, 0x40, 0x3C, 0x00};`],
  ])('keeps the short messages among %s', async (_, text) => {
    expect((await readContent(text)).hex).toEqual(['C0 05', A, 'C0 06', '90 3C 40', '90 3C 00']);
  });

  it('gives the records of the binary, wherever the lines break', async () => {
    const data = fc.array(fc.integer({ min: 0, max: 127 }), { maxLength: 20 });
    const message = fc.oneof(
      data.map((bytes) => hexBytes([0xf0, 0x7d, ...bytes, 0xf7])),
      fc.constantFrom('C0 05', 'B1 07 64', 'F8'),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(message), fc.integer({ min: 1, max: 20 }), async (messages, width) => {
        const text = each(
          [A, ...messages].join(' '),
          (pair, at) => pair + ((at + 1) % width ? ' ' : '\n'),
          '',
        );
        expect((await readContent(text)).hex).toEqual([A, ...messages]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('titles', () => {
  // prettier-ignore
  it.each([
    'Face', 'Bad Cafe', 'DEAD BEEF', 'B2', '1987', 'D-50', '12', '2024-01-15', '12:30:45', '01.02.24', '240 bytes',
    'Patch 240', 'Messages (F0 ... F7)', 'Dump F0 to F7', 'F0 is the start byte', 'A 440', 'Bank A1 B2', '-----',
    'Éclat de flûte', '音色 1', '\\fB', '.EE', '.Fc', 'Dd 10', '#F0 7D 01 F7', '# #F0 #7D #F7', 'Bass F0', 'merge f0f7bebef7 later',
  ])('takes no byte from %s', async (title) => {
    const { hex, codes } = await readContent(`${title}\n${A}\n\n${title}\n${B}\n${title}\n`);
    expect({ hex, codes }).toEqual({ hex: [A, B], codes: [] });
  });

  it('lets a title follow a SysEx that lacks its F7', async () => {
    const { hex, codes } = await readContent(`F0 7D 01\nPatch 12\n${B}`);
    expect({ hex, codes }).toEqual({ hex: ['F0 7D 01', B], codes: ['sysex.unterminated'] });
  });
});

describe('encodings', () => {
  const text = `Flûte n° 1\r\n${A}\r\nÉté: ${B}\r\n`;
  const forms = {
    'UTF-8': (text) => Buffer.from(text),
    'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
    'Latin-1': (text) => Buffer.from(text, 'latin1'),
    'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
    'UTF-16 big-endian': (text) => utf16be(`\ufeff${text}`),
    'UTF-32': (text) => Buffer.from(utf32(`\ufeff${text}`)),
    'old Mac line ends': (text) => Buffer.from(text.replaceAll('\n', '')),
    'DOS end mark': (text) => Buffer.from(`${text}\x1a`),
  };
  it.each(Object.entries(forms))('reads %s, and can rewrite one byte of it', async (_, encode) => {
    expect((await readContent(encode(text))).hex).toEqual([A, B]);
    expect(await rewritten(encode(text), 0x06, 0x5c)).toEqual(encode(text.replace('06', '5C')));
  });

  it.each(Object.entries(forms))('reads %s across chunks', async (_, encode) => {
    const { hex } = await readContent(encode(`${'x'.repeat(70_000)}\n${text.repeat(20)}`), 7);
    expect(hex).toEqual(Array(20).fill([A, B]).flat());
  });

  it.each([
    [code(A), code(A).replace('2a', '0b')],
    [decimal(A), decimal(A).replace('42', '11')],
    ['f07d2af7', 'f07d0bf7'],
    ['#F0 #7D #2A #F7', '#F0 #7D #0B #F7'],
    ['Ｆ０ ７Ｄ ２Ａ Ｆ７', 'Ｆ０ ７Ｄ 0B Ｆ７'],
    ['0F0h 7Dh 2Ah 0F7h', '0F0h 7Dh 0Bh 0F7h'],
  ])('rewrites %s in its own notation', async (before, after) => {
    expect(String(await rewritten(before, 0x2a, 0x0b))).toBe(after);
  });
});

describe('what is ambiguous', () => {
  it.each([
    ['F0H 7FH,dev,02H,com,01H F7H', '"dev" is not a byte'],
    ['F0 7D dd 01 F7', '"dd" looks like a placeholder'],
    ['f0 7d cc 01 f7', '"cc" looks like a placeholder'],
    ['F0 7D 1O 01 F7', '"1O" is not a byte'],
    ['F0 7D 101 F7', 'odd number of hex digits'],
    ['F07D101F7', 'odd number of hex digits'],
    ['240 125 1 7F 247', 'not decimal'],
    ['240 125 1 300 247', 'too large'],
    ['240.0, 125.0, 247.0', 'whole number'],
    ['F0H 7DH 10 F7H', 'hex or decimal'],
    ['F0 7D 01 ?? F7', 'syxray decode'],
    ['F0 7D <id> 01 F7', '"id" is not a byte'],
  ])('names the line and the cause in %s', async (line, cause) => {
    await expect(readContent(`Title\n${line}`)).rejects.toThrow(new RegExp(`test, line 2: .*${cause}`));
    const { hex, codes, texts } = await readContent(`${A}\r\n${line}\r\n${B}`);
    expect([hex[0], hex.at(-1), codes]).toEqual([A, B, ['input.unreadable']]);
    expect(texts[0]).toMatch(new RegExp(`^Line 2: .*${cause}`));
  });

  it('does not join a SysEx across a line of words', async () => {
    expect((await readContent(`${A}\nF0 7D 01\nPage 12\n02 F7`)).texts).toEqual([
      expect.stringMatching(/^Line 3: "Page"/),
    ]);
  });

  it('keeps the bytes after a misspelt F0', async () => {
    expect(await readContent(`${A}\nFO 7E 7F 06 01 F7`)).toMatchObject({
      hex: [A, B.slice(3)],
      codes: ['bytes.stray'],
    });
  });

  it('calls an ellipsis a cut', async () => {
    expect((await readContent(`F0 7D 01 ... 02 F7\n${B}`)).codes).toEqual(['input.truncated']);
  });

  it.each(['A decade of bad coffee.\nAdd 240 g of beef.', ' \n', '1,2,3\n10,20,30', '{"a": [1, 2, 3]}'])(
    'refuses prose: %j',
    (text) => expect(readContent(text)).rejects.toThrow('test is text with no MIDI bytes in it'),
  );

  it('throws nothing but a refusal, whatever the text', async () => {
    // prettier-ignore
    const word = fc.constantFrom(
      'F0', 'F7', '41', '240', '247', '0x', '$', 'h', ' ', ' ', '\n', ',', ';', '#', '/*', '*/', '??', '…', 'dd', ':', '*',
      '0000000', '00000010:', '|', 'x', '53 4D 44 49', 'SYSX:', 'sysex data=(', ')', '\t', 'system-exclusive hex', '{',
    );
    await fc.assert(
      fc.asyncProperty(fc.array(word, { maxLength: 40, size: 'max' }), async (words) => {
        await readContent(words.join('')).catch((error) => expect(error).toBeInstanceOf(UserError));
      }),
      { seed: 2, numRuns: 1000 },
    );
  });
});

describe('long lines', () => {
  const long = `F0 7D ${'01 '.repeat(600_000)}F7`;
  it.each([long, long.replaceAll(' ', '')])('reads a plain list of any length', async (text) => {
    const { packets } = await readContent(text, 65_535);
    expect(
      Buffer.concat(packets.map(({ bytes }) => bytes)).equals(bytesOf('F0 7D', Array(600_000).fill(1), 'F7')),
    ).toBe(true);
  });

  it.each([(hex) => hex, code, decimal, (hex) => each(hex, (pair) => `\\x${pair}`, '')])(
    'reads short messages and SysEx in a list that is cut into stretches',
    async (spell) => {
      const unit = `90 3C 40 ${A}`;
      const { packets } = await readContent(spell(Array(50_000).fill(unit).join(' ')));
      const bytes = Buffer.concat(packets.map(({ bytes }) => bytes));
      expect(bytes.equals(Buffer.from(unit.replaceAll(' ', '').repeat(50_000), 'hex'))).toBe(true);
    },
  );

  it('leaves out any other line past the limit, and goes on', async () => {
    const { hex, codes } = await readContent(`${A}\n${'word '.repeat(500_000)}\n${B}`);
    expect({ hex, codes }).toEqual({ hex: [A, B], codes: ['limit.exceeded'] });
  });
});

it.each([(hex) => hex, (hex) => hex.replaceAll(' ', ''), code, decimal, (hex) => `Out 1: ${hex}`])(
  'hands on hex that begins with the SMDI tag as SCSI data',
  async (spell) => {
    const lines = ['53 4D 44 49 01 10 00 00 00 00 05', '00 00 00 F0 F7'];
    const { packets } = await readContent(`Face value 12\n${lines.map((line) => spell(line)).join('\n')}`);
    expect(packets.map(({ medium, bytes }) => [medium, hexBytes(bytes)])).toEqual(
      lines.map((line) => ['scsi', line]),
    );
  },
);

it.each([
  '0F0h, 07Dh, 001h, 0F7h',
  'xF0 x7D x01 xF7',
  'F0_7D_01_F7',
  'xfd\nF0 7D 01 F7',
  '[a-f0-9]{8}\nF0 7D 01 F7',
  'D-50 F0\nF0 7D 01 F7',
  'FADE 01\nF0 7D 01 F7',
])('finds one SysEx and no more in %j', async (text) =>
  expect((await readContent(text)).hex).toEqual(['F0 7D 01 F7']),
);

it('reads a line the same whether or not a comment makes it take the slow way', async () => {
  // prettier-ignore
  const word = fc.constantFrom(
    'F0', 'F7', '41', '7', '10', '240', '247', '0xF0', '0x10', '0xF7', '$F0', '7FH', '0F7h', 'F041', '0102', 'dd', '90', '\n', '\n',
  );
  const outcome = (text) => readContent(text).then(({ hex, codes }) => ({ hex, codes }), String);
  await fc.assert(
    fc.asyncProperty(fc.array(word, { maxLength: 12 }), async (words) => {
      const text = `${B}\n${words.join(' ')}\n`;
      expect(await outcome(text)).toEqual(await outcome(text.replaceAll('\n', ' //\n')));
    }),
    { seed: 3, numRuns: 300 },
  );
});

it('reads a legacy Chinese text, whose punctuation has two bytes', async () => {
  const text = `\xb7\xa2\xcb\xcd\xa3\xba${B.replaceAll(' ', '\xa3\xac')}\n`;
  expect((await readContent(Buffer.from(text, 'latin1'))).hex).toEqual([B]);
});

it.each(['12 00 00 00 24 00', 'Out: 00 00 00 00 00 00', '0A 00 00 00 0B 00'])(
  'hands on the command %s as SCSI data, if the tag follows',
  async (command) => {
    const message = '53 4D 44 49 00 01 00 00 00 00 00';
    const bytes = `${command.replace('Out: ', '')} ${message}`;
    for (const content of [`1987\n${command}\n${message}`, bytesOf(bytes)]) {
      const { packets } = await readContent(content);
      expect(packets.every(({ medium }) => medium === 'scsi')).toBe(true);
      expect(packets.map((packet) => hexBytes(packet.bytes)).join(' ')).toBe(bytes);
    }
  },
);

describe('a text that is mostly words', () => {
  const among = (line) => `${'Some plain words.\n'.repeat(5)}${line}\nThe end.\n`;
  it.each(['FB', 'cd01', 'AB CD EF', '216 2 0 0', '857966', 'f0532311', '0xcd, 0x00, 0x00'])(
    'is not MIDI because of %s',
    (line) => expect(readContent(among(line))).rejects.toThrow('its few numbers look like chance'),
  );

  it.each([
    ['90 3C 40', '90 3C 40'],
    ['F0 41 10', 'F0 41 10'],
    ['send([144, 60, 64]);', '90 3C 40'],
    ['F0 41 10 42 12 40 00 7F 00 41', 'F0 41 10 42 12 40 00 7F 00 41'],
  ])('is MIDI because of %s', async (line, hex) =>
    expect((await readContent(among(line))).hex).toEqual([hex]),
  );
});

it('reads the end of a recording that is nothing but pairs', async () => {
  expect((await readContent('3C 40 90 3E 40 F7\n')).hex).toEqual(['3C 40', '90 3E 40', 'F7']);
});
