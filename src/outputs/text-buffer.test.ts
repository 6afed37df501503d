import fc from 'fast-check';
import { expect, test } from 'vitest';
import { phraseOf, plainCharacters, TextBuffer, written } from './text-buffer.js';

const holds = (property) => fc.assert(property, { seed: 9, numRuns: 500 });

test('text and phrases come out as they went in, past the first buffer too', () => {
  holds(
    fc.property(fc.string({ unit: 'grapheme' }), fc.string({ maxLength: 300 }), (one, other) => {
      const text = written((out) => [out.phrase(phraseOf(one)), out.text(other), out.text(one)]);
      expect(text).toBe(one + other + one);
    }),
  );
  const long = 'é→'.repeat(100_000);
  expect(written((out) => [out.text('a'), out.text(long), out.character(0x62)])).toBe(`a${long}b`);
});

test('numbers read as JavaScript writes them', () => {
  holds(
    fc.property(fc.oneof(fc.integer(), fc.nat(1100), fc.double()), fc.nat(8), (value, width) => {
      expect(written((out) => out.number(value, width))).toBe(String(value).padStart(width));
    }),
  );
  const halfway = fc.nat(1e6).map((count) => (count * 1000 + 500) / 1e6);
  const times = fc.oneof(halfway, fc.double(), fc.double({ min: 0, max: 3e6 }));
  holds(
    fc.property(times, (value) => {
      expect(written((out) => out.thousandths(value, 10))).toBe(value.toFixed(3).padStart(10));
    }),
  );
});

test('bytes are pairs of hex digits', () => {
  expect(written((out) => out.hexBytes(Uint8Array.of(0xf0, 0x0a, 0x9b)))).toBe('F0 0A 9B');
  expect(written((out) => out.hexBytes(Uint8Array.of()))).toBe('');
});

test('text that is not plain leaves nothing behind', () => {
  const letters = plainCharacters(/[a-z]/);
  expect(written((out) => ['ab', 'c"d', 'eé', 'f'].map((text) => out.plainText(text, letters)))).toBe('abf');
});

test('bytes that are kept are not overwritten', () => {
  const out = new TextBuffer();
  const kept = [];
  out.text('first');
  out.drain((bytes) => kept.push(bytes) > 0);
  out.text('other');
  expect(String(kept[0])).toBe('first');
});
