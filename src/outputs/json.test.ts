import fc from 'fast-check';
import { expect, test } from 'vitest';
import { field } from '../core/index.js';
import { decode } from '../testing/decode.js';
import { recordJson } from './json.js';

test('a tree reads back as it was, whatever fields of the same spec came before', () => {
  const record = decode('F0 7D 01 F7');
  const { tree } = fc.letrec((tie) => ({
    tree: fc.array(
      fc.record({
        spec: fc.constantFrom(field('Level'), field('Name')),
        label: fc.constantFrom('Level', 'Level', 'Level', 'é "2"\u007f'),
        offset: fc.constantFrom(5, 5, 5, 2 ** 31),
        length: fc.constantFrom(1, 1, 1, 12),
        value: fc.oneof(fc.integer(), fc.constantFrom(null, 0.5, 2 ** 32), fc.string()),
        text: fc.option(fc.string({ unit: 'grapheme' })),
        children: fc.oneof({ maxDepth: 2 }, fc.constant([]), tie('tree')),
      }),
      { maxLength: 4 },
    ),
  }));
  const named = (fields, keepsSpec) =>
    fields.map(({ spec, children, ...rest }) => ({
      id: `unknown.${spec.name}`,
      ...rest,
      ...(keepsSpec && { spec }),
      children: named(children, keepsSpec),
    }));
  const property = fc.property(tree, (fields) => {
    expect(JSON.parse(recordJson(record, named(fields, true))).fields).toEqual(named(fields, false));
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});
