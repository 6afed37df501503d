import {
  field,
  help,
  hexNumber,
  inHex,
  listed,
  msbFirst,
  named,
  partlyNamed,
  raw,
  role,
  shown,
  display,
  withSign,
  type Message,
} from '../../src/core/index.js';
import { readTimeCode } from '../time-code.js';
import { BYTE_COUNT, DATA, TIME } from './fields.js';
import { kind, readItems, type Kind } from './kind.js';

const [WRITE, MASKED_WRITE, READ, LOCATE, STEP] = [0x40, 0x41, 0x42, 0x44, 0x48];
const WITH_SPEED = [0x45, 0x46, 0x47, 0x54, 0x55];
const LAST_TIME_REGISTER = 0x0f;
const RECORD_READY = 0x4f;
/** In order of their bits, seven to a byte; the numbered tracks follow. */
const SPECIAL_TRACKS = ['video', 'reserved', 'time code', 'aux A', 'aux B'];

// prettier-ignore
const COMMAND = field(
  'MMC Command',
  role('command'),
  help('Commands 40h to 77h are followed by a byte count. A message may hold several.'),
  shown((code) => `command ${hexNumber(code)}`),
  partlyNamed({
    0x01: 'Stop', 0x02: 'Play', 0x03: 'Deferred Play', 0x04: 'Fast Forward', 0x05: 'Rewind', 0x06: 'Record Strobe',
    0x07: 'Record Exit', 0x08: 'Record Pause', 0x09: 'Pause', 0x0a: 'Eject', 0x0b: 'Chase',
    0x0c: 'Command Error Reset', 0x0d: 'MMC Reset',
    0x40: 'Write', 0x41: 'Masked Write', 0x42: 'Read', 0x43: 'Update', 0x44: 'Locate', 0x45: 'Variable Play',
    0x46: 'Search', 0x47: 'Shuttle', 0x48: 'Step', 0x49: 'Assign System Master', 0x4a: 'Generator Command',
    0x4b: 'MTC Command', 0x4c: 'Move', 0x4d: 'Add', 0x4e: 'Subtract', 0x4f: 'Drop-Frame Adjust', 0x50: 'Procedure',
    0x51: 'Event', 0x52: 'Group', 0x53: 'Command Segment', 0x54: 'Deferred Variable Play',
    0x55: 'Record Strobe Variable', 0x7c: 'Wait', 0x7f: 'Resume',
  }),
);
// prettier-ignore
const REGISTER = field('Information Field', role('address'), shown((code) => `field ${hexNumber(code)}`), partlyNamed({
  ...[
    undefined, 'Selected Time Code', 'Selected Master Code', 'Requested Offset', 'Actual Offset', 'Lock Deviation',
    'Generator Time Code', 'MTC Input', 'GP0', 'GP1', 'GP2', 'GP3', 'GP4', 'GP5', 'GP6', 'GP7',
  ],
  [RECORD_READY]: 'Track Record Ready',
}));
const TRACKS = field(
  'Track Bitmap',
  raw(),
  help('A bit for each track. Track 1 is bit 5 of the first byte.'),
);
const LOCATE_TO = field('Locate To', named(['Information field', 'Target']));
const STEPS = field(
  'Steps',
  shown((value) => withSign(value & 0x40 ? -(value & 0x3f) : value)),
);
const SPEED = field(
  'Speed',
  msbFirst(3),
  shown((value) => {
    const speed = (value & 0x1ffff) / 2 ** (14 - ((value >> 17) & 7));
    return `${Number(speed.toFixed(4))}× ${value >> 20 ? 'backward' : 'forward'}`;
  }),
);
const EXTENDED = field(
  'Extended Command',
  raw(),
  help('00h leads into an extension set, where nothing is defined.'),
);

const BYTE_NUMBER = field('Byte Number', role('address'), help('Which byte of the bitmap is changed.'));
const MASK = field('Mask', inHex, help('Only the bits that are set here are changed.'));
const NEW_BITS = field('New Bits', inHex);
export const MACHINE_CONTROL_FIELDS = [
  COMMAND,
  REGISTER,
  LOCATE_TO,
  STEPS,
  SPEED,
  TRACKS,
  BYTE_NUMBER,
  MASK,
  NEW_BITS,
  EXTENDED,
];

function readCommand(message: Message): string {
  if (message.peek() === 0) {
    message.raw(EXTENDED);
    return 'an extended command';
  }
  const command = message.read(COMMAND);
  let text = display(COMMAND, command);
  if (command < 0x40 || command > 0x77) return text;
  message.within(message.read(BYTE_COUNT), `the data of ${text}`, () => {
    text += readArguments(message, command);
    message.raw(DATA);
  });
  return text;
}

function readArguments(message: Message, command: number): string {
  if (command === LOCATE) {
    const isTarget = message.read(LOCATE_TO) === 1;
    return ` to ${isTarget ? readTimeCode(message, TIME).text : readRegister(message)}`;
  }
  if (command === MASKED_WRITE) return ` ${readItems(message, () => readMaskedWrite(message))}`;
  if (command === STEP) return ` by ${display(STEPS, message.read(STEPS))}`;
  if (WITH_SPEED.includes(command)) return ` at ${display(SPEED, message.read(SPEED))}`;
  if (command === READ) return ` ${readItems(message, () => readRegister(message))}`;
  return command === WRITE ? ` ${readItems(message, () => readContent(message))}` : '';
}

function readRegister(message: Message): string {
  return display(REGISTER, message.read(REGISTER));
}

/** An information field with its content. Only the time codes and the armed tracks are known. */
function readContent(message: Message): string {
  const holdsTime = message.peek() > 0 && message.peek() <= LAST_TIME_REGISTER && message.remaining > 5;
  const holdsTracks = message.peek() === RECORD_READY;
  const name = readRegister(message);
  if (holdsTracks) return `${name} = ${readTracks(message)}`;
  if (holdsTime) return `${name} = ${readTimeCode(message, TIME).text}`;
  message.raw(DATA);
  return name;
}

function readTracks(message: Message): string {
  const length = message.read(BYTE_COUNT);
  const from = message.raw(TRACKS, length);
  return trackList(
    [...message.bytes.subarray(from, from + length)].flatMap((byte, index) => tracksIn(byte, index)),
  );
}

function readMaskedWrite(message: Message): string {
  const name = readRegister(message);
  const [index, mask, bits] = [BYTE_NUMBER, MASK, NEW_BITS].map((spec) => message.read(spec));
  return `${name} (on: ${trackList(tracksIn(mask & bits, index))}; off: ${trackList(tracksIn(mask & ~bits, index))})`;
}

function tracksIn(byte: number, index: number): string[] {
  return [0, 1, 2, 3, 4, 5, 6]
    .filter((bit) => (byte >> bit) & 1)
    .map((bit) => index * 7 + bit)
    .map((place) => SPECIAL_TRACKS[place] ?? String(place - SPECIAL_TRACKS.length + 1));
}

function trackList(tracks: string[]): string {
  return tracks.length === 0 ? 'none' : listed(tracks);
}

export const MACHINE_CONTROL_KINDS: readonly Kind[] = [
  kind('7F 06', 'MMC Command', 'Works the transport of a recorder.', (message) => {
    if (message.remaining === 0) message.wrongLength('The message ends before its command');
    return `Machine control: ${readItems(message, () => readCommand(message))}`;
  }),
  kind('7F 07', 'MMC Response', "Reports a recorder's position or state.", (message) => {
    return `The machine reports ${readItems(message, () => readContent(message))}`;
  }),
];
