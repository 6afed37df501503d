import { expect, it } from 'vitest';
import { InputReader, LONGEST_PASTE } from './input.js';

function read(...chunks) {
  const reader = new InputReader();
  return chunks.flatMap((chunk) => reader.read(Buffer.from(chunk)));
}

it("reads xterm's keys in both cursor modes, and ignores those it does not know", () => {
  const events = read('\x1b[A\x1bOB\x1b[1;5C\x1b[6~\x1b[4~\x1b[Z\x1b[15~é\x03\r', '\x1b');
  expect(events.map(({ key }) => key)).toEqual(
    'up down right pgdn end shift-tab é ctrl-c enter esc'.split(' '),
  );
});

it('joins a sequence that arrives in pieces', () => {
  expect(read('\x1b[<0;30', '0;5Mj\x1b[<0;300;5m')).toEqual([
    { kind: 'click', x: 299, y: 4 },
    { kind: 'key', key: 'j' },
  ]);
});

it('never takes pasted text for keys', () => {
  expect(read('\x1b[200~q\r', 'F0\x1b[2', '01~k')).toEqual([
    { kind: 'paste', text: 'q\rF0' },
    { kind: 'key', key: 'k' },
  ]);
});

it('keeps just enough of a huge paste to tell that it was too long', () => {
  const [{ text }] = read('\x1b[200~', 'a'.repeat(2 * LONGEST_PASTE), '\x1b[201~');
  expect(text.length).toBe(LONGEST_PASTE + 1);
});
