import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bitStream, bytesOf, hexBytes, highNibbleFirst, lowNibbleFirst, sevenInEight } from './index.js';

// C5h is 1100 0101, and 01h follows it.
const PACKINGS = [
  ['high nibble first', highNibbleFirst, '0C 05 00 01'],
  ['low nibble first', lowNibbleFirst, '05 0C 01 00'],
  ['a bit stream', bitStream, '62 40 20'],
  [
    'top bits before, from bit 6',
    sevenInEight({ spareByte: 'before', firstBit: 6, movedBit: 'top' }),
    '40 45 01',
  ],
  [
    'top bits after, from bit 0',
    sevenInEight({ spareByte: 'after', firstBit: 0, movedBit: 'top' }),
    '45 01 01',
  ],
  ['bottom bits after', sevenInEight({ spareByte: 'after', firstBit: 0, movedBit: 'bottom' }), '62 00 03'],
] as const;

test.each(PACKINGS)('%s', (_, packing, wire) => {
  expect(hexBytes(packing.pack(bytesOf('C5 01')))).toBe(wire);
  const roundTrip = fc.property(fc.uint8Array({ maxLength: 40 }), (data) => {
    const packed = packing.pack(data);
    expect(packed.every((byte) => byte < 0x80)).toBe(true);
    expect(packing.unpack(packed)).toEqual(data);
  });
  fc.assert(roundTrip, { seed: 3 });
});
