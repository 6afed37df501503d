import { UserError } from '../../core/index.js';
import { MidiInput } from './midi-input.js';

export { listPorts } from './driver-process.js';
export { MidiInput } from './midi-input.js';

export interface MidiFlags {
  readonly midi?: readonly string[];
  readonly midiVirtual?: readonly string[];
  readonly midiProxy?: readonly string[];
  readonly midiThru?: readonly string[];
}

export function midiInputs(flags: MidiFlags, rawDevices: readonly string[]): MidiInput[] {
  const { midi = [], midiVirtual = [], midiProxy = [], midiThru = [] } = flags;
  const thrus = midiThru.map((pair) => {
    const [, port, to] = /^(.+?)=(.+)$/.exec(pair) ?? [];
    if (to === undefined) throw new UserError(`--midi-thru takes two ports as IN=OUT, not "${pair}"`);
    return new MidiInput(`midi-thru ${pair}`, { kind: 'thru', port, to });
  });
  return [
    ...midi.map((port) => new MidiInput(`midi ${port}`, { kind: 'listen', port })),
    ...midiVirtual.map((port) => new MidiInput(`midi-virtual ${port}`, { kind: 'virtual', port })),
    ...midiProxy.map((port) => new MidiInput(`midi-proxy ${port}`, { kind: 'proxy', port })),
    ...thrus,
    ...rawDevices.map((port) => new MidiInput(port, { kind: 'raw device', port })),
  ];
}
