import { expect, test } from 'vitest';
import { decode, replay } from '../../src/testing/decode.js';
import { chunk, ciMessage, countedText } from './build.js';
import { sample } from './sample.js';

const PROFILE = '7E 21 00 01 01';
const verdicts = (script, options) =>
  replay(script, options).conversations.map(({ outcome, verdict }) => `${outcome}: ${verdict}`);

test('reads a discovery of either version', () => {
  const body = '01 02 00 00 7F 7F 7F 7F 41 00 00 4A 01 00 00 00 00 00 00 0C 00 04 00 00';
  for (const bytes of [`01 ${body}`, `02 ${body} 00`]) {
    const discovery = decode('F0 7E 7F 0D 70', bytes, 'F7');
    expect([discovery.summary, discovery.text('Largest SysEx'), discovery.codes]).toEqual([
      'Asks who is there: Roland SH-32, revision 00 00 00 00, with profiles and property exchange (00000101h to everybody)',
      '512 bytes',
      [],
    ]);
  }
});

test.each([
  [0x21, [`01 00 ${PROFILE} 00 00`], '1 on, 0 off', []],
  [0x21, [`7F 7F ${PROFILE}`], 'Profile Reply', ['length.wrong']],
  [0x22, [PROFILE, '01 00'], `profile on: ${PROFILE}`, []],
  [0x29, [PROFILE, '00 01 00 05'], 'Describes a profile', []],
  [0x2f, [PROFILE, '01 00 00 00 05'], 'data that a profile defines', []],
  [0x36, [chunk(3, '{"resource":"X"}', '12')], '"X", 2 bytes, request 3', []],
  [0x34, [chunk(3, '{"resource"')], 'request 3', ['midi-ci.header-syntax']],
  [0x34, [chunk(3, '{"resource":"\\u001b[2J"}')], '"·[2J"', []],
  [0x73, ['00', countedText('A1')], 'product instance ID "A1"', []],
  [0x7d, ['34 10 05 00 00 00 00 00 00 00'], 'Get Property (wait)', []],
  [0x7e, ['05 00 00 00'], 'Withdraws a MUID: 00000005h', []],
  [0x7f, [], 'Refuses', []],
  [0x55, ['01'], 'sub-ID 55h', []],
])('sub-ID %i', (subId, body, words, codes) => {
  expect(decode(ciMessage(subId, 1, 2, ...body))).toMatchObject({
    summary: expect.stringContaining(words),
    codes,
  });
});

test.each(['proxy', 'file'])('follows the sample (%s)', (tap) => {
  expect(verdicts(sample.script(), { tap })).toEqual([
    expect.stringMatching(/^complete: Discovery to everybody: Non-commercial .* with property exchange$/),
    expect.stringMatching(/^complete: .* 1 request at a time$/),
    'complete: Get Property "ResourceList" to 0ABCDEF0h: status 200, 54 bytes of data',
    'failed: Get Property "ProgramList" to 0ABCDEF0h: refused with status 404',
    expect.stringMatching(/^failed: .*message not supported, "No profiles"/),
  ]);
});

test('notices silence, a lost chunk and a reply that stops, but not a start midway', () => {
  const [discovery, reply, , , get, first, second] = sample.script();
  expect(verdicts([discovery], { until: 60000 })).toEqual(['unfinished: Discovery to everybody: unanswered']);
  expect(verdicts([get, second])[0]).toMatch(/^failed: .*1 chunk never came$/);
  expect(verdicts([get, first])[0]).toMatch(/^unfinished: .*stops after chunk 1$/);
  expect(replay([reply, second])).toMatchObject({ conversations: [], codes: [] });
});
