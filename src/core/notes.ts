const PITCH_CLASSES = ['C', 'C#', 'D', 'D#', 'E', 'F', 'F#', 'G', 'G#', 'A', 'A#', 'B'];

let preferredMiddleC = 4;

/** Makers disagree on the octave of note 60, so the user chooses. It affects what is dissected from now on. */
export function nameMiddleC(octave: 3 | 4): void {
  preferredMiddleC = octave;
}

/** `C#4`. Pass `middleC` only where a spec fixes the octave numbers. */
export function noteName(note: number, middleC = preferredMiddleC): string {
  return `${PITCH_CLASSES[((note % 12) + 12) % 12]}${Math.floor(note / 12) - 5 + middleC}`;
}
