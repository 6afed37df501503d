import { expect, test } from 'vitest';
import { choosePort, findAgain, lastingName, namesake, shortName } from './port-names.js';

const [THROUGH, ONE, TWO] = [
  'Midi Through:Midi Through Port-0 14:0',
  'UM-2:UM-2 MIDI 1 20:0',
  'UM-2:UM-2 MIDI 2 20:1',
];
const PORTS = [THROUGH, ONE, TWO];
const onLinux = test.runIf(process.platform === 'linux');

test('a name loses what changes when the port is plugged in again', () => {
  expect([lastingName(ONE, 'linux'), shortName(ONE, 'linux')]).toEqual(['UM-2:UM-2 MIDI 1', 'UM-2 MIDI 1']);
  expect(shortName('UM-ONE 3', 'win32')).toBe('UM-ONE');
  expect(shortName('IAC: Bus 1', 'darwin')).toBe('IAC: Bus 1');
});

onLinux('a port is chosen by its number, a part of its name, or the whole', () => {
  expect(['2', 'through', 'midi 1', TWO].map((wanted) => choosePort(PORTS, wanted, 'input'))).toEqual([
    TWO,
    THROUGH,
    ONE,
    TWO,
  ]);
  expect(choosePort(['A:syxray Synth 129:0', 'A:Synth 128:0'], 'synth', 'output')).toBe('A:Synth 128:0');
  expect(choosePort(['A:TR-808 20:0'], '808', 'output')).toBe('A:TR-808 20:0');
});

onLinux('a name that fits none or several is refused, with the choices', () => {
  expect(() => choosePort(PORTS, 'UM-2', 'input')).toThrow(`fits several MIDI inputs: "${ONE}" and "${TWO}"`);
  expect(() => choosePort(PORTS, '20', 'output')).toThrow(`no MIDI output fits "20"; there are "${THROUGH}"`);
  expect(() => choosePort([], 'all', 'input')).toThrow('there is none at all');
});

onLinux("a device's other side has the same name, not a part of it", () => {
  expect(namesake(['Out:Synth 129:0', 'Out:Synth 2 130:0'], 'In:Synth 128:0')).toBe('Out:Synth 129:0');
  expect(namesake(['Out:Synth 2 130:0'], 'In:Synth 128:0')).toBeNull();
  expect(namesake(['UM:UM 20:0', 'UM:UM 24:0'], 'UM:UM 24:0')).toBe('UM:UM 24:0');
});

onLinux('a port is found under new numbers, but its twin is not taken for it', () => {
  expect(findAgain(['UM:UM 24:0'], 'UM:UM 20:0', [])).toBe('UM:UM 24:0');
  expect(findAgain(['UM:UM 24:0'], 'UM:UM 20:0', ['UM:UM 24:0'])).toBeNull();
});
