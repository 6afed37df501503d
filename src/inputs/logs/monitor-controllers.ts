/** MIDI Monitor's English controller names, in runs from a first number. */
// prettier-ignore
const RUNS: Readonly<Record<number, readonly string[]>> = {
  0: ['Bank Select', 'Modulation Wheel', 'Breath Control'],
  4: ['Foot Control', 'Portamento Time', 'Data Entry', 'Channel Volume', 'Balance'],
  10: ['Pan', 'Expression', 'Effect Control 1', 'Effect Control 2'],
  16: ['General Purpose 1', 'General Purpose 2', 'General Purpose 3', 'General Purpose 4'],
  64: [
    'Damper Pedal (Sustain)', 'Portamento On/Off', 'Sustenuto Pedal', 'Soft Pedal', 'Legato Pedal', 'Hold 2 Pedal',
    'Sound Variation', 'Timbre/Harmonic Intensity', 'Release Time', 'Attack Time', 'Brightness', 'Decay Time',
    'Vibrato Rate', 'Vibrato Depth', 'Vibrato Delay', 'Sound Control 10',
    'General Purpose 5', 'General Purpose 6', 'General Purpose 7', 'General Purpose 8', 'Portamento Control',
  ],
  91: [
    'Reverb Send Level', 'Tremolo Depth', 'Chorus Send Level', 'Celeste/Detune Depth', 'Phaser Depth',
    'Data Increment', 'Data Decrement', 'Non-Registered Parameter LSB', 'Non-Registered Parameter MSB',
    'Registered Parameter LSB', 'Registered Parameter MSB',
  ],
  120: [
    'All Sound Off', 'Reset All Controllers', 'Local Control On/Off', 'All Notes Off', 'Omni Mode Off',
    'Omni Mode On', 'Mono Mode On (Poly Mode Off)', 'Poly Mode On (Mono Mode Off)',
  ],
};

const NUMBERS = new Map(
  Object.entries(RUNS).flatMap(([first, names]) =>
    names.map((name, index) => [name, Number(first) + index] as const),
  ),
);

export function controllerNamed(text: string): number | null {
  const unnamed = /^Controller (\d+)$/.exec(text);
  if (unnamed !== null) return Number(unnamed[1]);
  const number = NUMBERS.get(text.replace(/ \((coarse|fine)\)$/, '').replace('Sostenuto', 'Sustenuto'));
  return number === undefined ? null : number + (text.endsWith('(fine)') ? 32 : 0);
}
