import fc from 'fast-check';
import { expect, test } from 'vitest';
import { duration } from './wording.js';

test('a duration is rounded as toFixed rounds it, halfway too', () => {
  const property = fc.property(
    fc.integer({ min: 20, max: 400_000 }),
    fc.constantFrom(1, -1),
    (steps, sign) => {
      const seconds = (sign * steps) / 20_000;
      const expected =
        steps >= 19_990
          ? `${Number(seconds.toFixed(2))} s`
          : `${Number((seconds * 1e3).toFixed(steps < 2000 ? 1 : 0))} ms`;
      expect(duration(seconds)).toBe(expected);
    },
  );
  fc.assert(property, {
    seed: 1,
    numRuns: 2000,
    examples: [
      [21, 1],
      [20_100, 1],
      [2010, -1],
    ],
  });
});
