import { expect, it } from 'vitest';
import { asciiBytes, bytesOf } from '../../core/index.js';
import { readContent } from '../../testing/files.js';

// Written by Python's plistlib: a SysEx to "Synth", then from it a program change, a cut SysEx and invalid bytes.
const DOCUMENT =
  'YnBsaXN0MDDSAQIDBFttZXNzYWdlRGF0YVd2ZXJzaW9uTxECEmJwbGlzdDAw0gECAzZYJG9iamVjdHNUJHRvcKsEBQwZICYrMDEy' +
  'NVUkbnVsbNEGB1pOUy5vYmplY3RzpAgJCguAAoADgASABdYNDg8QERITFBUWFxhUZGF0YV8QE29yaWdpbmF0aW5nRW5kcG9pbnRa' +
  'c3RhdHVzQnl0ZVh0aW1lQmFzZV8QEHRpbWVTdGFtcEluTmFub3NfEBJ3YXNSZWNlaXZlZFdpdGhFT1iACYAHEPCABhKy0F4ACdUa' +
  'Dg8QERscHR4fWWRhdGFCeXRlc0IFAIAIEMCABhLBtxCA1SENDg8SIiMkFSVeY2xvY2tUaW1lU3RhbXAjQFnAAAAAAACACoAICNQh' +
  'DQ4PJygpKiNAWgAAAAAAAIAKgAgQANIsLS4vXxAPaG9zdFRpbWVJbk5hbm9zXHRpbWVJbnRlcnZhbBI7msoAI0BZAAAAAAAAWFRv' +
  'IFN5bnRoWkZyb20gU3ludGjRMzRXTlMuZGF0YUR+fwYBQn0B0Tc4VHJvb3SAAQAIAA0AFgAbACcALQAwADsAQABCAEQARgBIAFUA' +
  'WgBwAHsAhACXAKwArgCwALIAtAC5ALoAxQDPANIA1ADWANgA3QDoAPcBAAECAQQBBQEOARcBGQEbAR0BIgE0AUEBRgFPAVgBYwFm' +
  'AW4BcwF2AXkBfgAAAAAAAAIBAAAAAAAAADkAAAAAAAAAAAAAAAAAAAGAEAIACAANABkAIQI3AAAAAAAAAgEAAAAAAAAABQAAAAAA' +
  'AAAAAAAAAAAAAjk=';

it('reads the messages with their dates and directions', async () => {
  const { hex, codes, records } = await readContent(Buffer.from(DOCUMENT, 'base64'));
  expect(hex).toEqual(['F0 7E 7F 06 01 F7', 'C0 05', 'F0 7D 01', '7D 01']);
  expect(codes).toEqual(['sysex.unterminated', 'bytes.stray']);
  expect(records.map(({ time }) => time)).toEqual([0, 0.25, 1, 2]);
  expect(records[0]).toMatchObject({
    date: Date.UTC(2001, 0, 1, 0, 1, 42) / 1000,
    route: { destination: 'Synth' },
  });
  expect(records[1].route.source).toBe('Synth');
});

/** Arrays that each hold the next one twice. */
function nested(depth) {
  const arrays = Array.from({ length: depth }, (_, at) => [0xa2, at + 1, at + 1]);
  const offsets = Array.from({ length: depth + 1 }, (_, at) => 8 + 3 * at);
  const long = (value) => [0, 0, 0, 0, 0, 0, 0, value];
  return bytesOf(
    asciiBytes('bplist00'),
    ...arrays,
    9,
    offsets,
    '00 00 00 00 00 00 01 01',
    long(depth + 1),
    long(0),
    long(9 + 3 * depth),
  );
}

it('refuses other property lists, and one that would expand for ever', async () => {
  await expect(readContent(nested(2))).rejects.toThrow('not a MIDI Monitor document');
  await expect(readContent(nested(60))).rejects.toThrow('repeat without end');
});
