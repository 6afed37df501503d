/** The 256 colours of a terminal. The first sixteen are the user's own; these are xterm's. */
export const PALETTE: readonly string[] = [
  ...'000000 cd0000 00cd00 cdcd00 0000ee cd00cd 00cdcd e5e5e5'.split(' '),
  ...'7f7f7f ff0000 00ff00 ffff00 5c5cff ff00ff 00ffff ffffff'.split(' '),
  ...Array.from({ length: 216 }, (_, index) =>
    [36, 6, 1].map((step) => ['00', '5f', '87', 'af', 'd7', 'ff'][Math.floor(index / step) % 6]).join(''),
  ),
  ...Array.from({ length: 24 }, (_, index) => (8 + 10 * index).toString(16).padStart(2, '0').repeat(3)),
].map((digits) => `#${digits}`);

const BASIC_NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
export const COLOUR_NAMES: readonly string[] = [
  ...BASIC_NAMES,
  ...BASIC_NAMES.map((name) => `bright-${name}`),
];

export function channelsOf(colour: string): number[] {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}

/** The number of the fixed colour that is nearest to `#rrggbb`. */
export function nearestColour(colour: string): number {
  const wanted = channelsOf(colour);
  const distances = PALETTE.map((other, index) =>
    index < COLOUR_NAMES.length
      ? Infinity
      : Math.hypot(...channelsOf(other).map((level, at) => level - wanted[at])),
  );
  return distances.indexOf(Math.min(...distances));
}
