import fc from 'fast-check';
import type { Medium, Script } from '../core/index.js';
import { replay } from './decode.js';

const edit = fc.record({
  line: fc.nat(),
  at: fc.oneof(fc.nat(24), fc.nat()),
  byte: fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x7f, 0xff)),
  action: fc.constantFrom('set', 'set', 'set', 'insert', 'remove', 'cut', 'drop', 'repeat'),
});

/** Damages a script in seeded ways and replays it. No record may be unsound, and every conversation must end. */
export function expectSurvivesDamage(script: Script, medium: Medium = 'midi', runs = 150): void {
  const property = fc.property(
    fc.array(edit, { minLength: 1, maxLength: 6 }),
    fc.boolean(),
    (edits, isFile) => {
      const lines = script.map(([time, from, bytes]) => ({ time, from, bytes: Array.from(bytes) }));
      for (const { line, at, byte, action } of edits) {
        const index = line % lines.length;
        const { bytes } = lines[index];
        const place = at % Math.max(1, bytes.length);
        // A status byte would mostly test the framer, which has its own tests.
        const value = medium === 'midi' ? byte & 0x7f : byte;
        if (action === 'set') bytes[place] = value;
        else if (action === 'insert') bytes.splice(place, 0, value);
        else if (action === 'remove') bytes.splice(place, 1);
        else if (action === 'cut') bytes.splice(place, bytes.length - place - (byte % 2));
        else if (action === 'repeat') lines.splice(index, 0, { ...lines[index], bytes: [...bytes] });
        else if (lines.length > 1) lines.splice(index, 1);
      }
      const damaged: Script = lines.map(({ time, from, bytes }) => [time, from, Uint8Array.from(bytes)]);
      const { conversations } = replay(damaged, { medium, tap: isFile ? 'file' : 'proxy' });
      return conversations.every(
        ({ outcome, verdict }) => outcome !== null && !/undefined|NaN/.test(verdict ?? 'undefined'),
      );
    },
  );
  fc.assert(property, { seed: 7, numRuns: runs });
}
