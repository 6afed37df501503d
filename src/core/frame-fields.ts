// The fields that the reader adds by itself, under every protocol's id.
import { field, type FieldSpec } from './field-spec.js';
import { help, id, inHex, raw, role } from './traits.js';

export const START = field(
  'Start of SysEx',
  id('sysex-start'),
  role('framing'),
  inHex,
  help('F0h opens a System Exclusive message. Every byte up to F7h must be below 80h.'),
);
export const MANUFACTURER = field(
  'Manufacturer',
  role('header'),
  help('Whose message this is: one byte, or three when the first is 00h. 7Eh and 7Fh are for all makers.'),
);
export const END = field(
  'End of SysEx',
  id('sysex-end'),
  role('framing'),
  inHex,
  help('F7h closes the message. A receiver acts on it only now.'),
);
export const CHECKSUM = field(
  'Checksum',
  role('checksum'),
  help('Worked out from the bytes it covers, so that the receiver can notice damage.'),
);
export const UNDECODED = field(
  'Undecoded',
  raw(),
  role('undecoded'),
  help('No known field claims these bytes.'),
);
export const UNMAPPED = field('Unmapped', raw(), help('The address map lists no parameter here.'));
export const PACKING = field(
  'Packing',
  id('packing-bits'),
  raw(),
  role('framing'),
  help('Bits moved out of the neighbouring data bytes to keep them below 80h, or padding.'),
);

export const FRAME_FIELDS: readonly FieldSpec[] = [
  START,
  MANUFACTURER,
  END,
  CHECKSUM,
  UNDECODED,
  UNMAPPED,
  PACKING,
];
