import { fstatSync, ftruncateSync, readSync } from 'node:fs';
import type { Input, Output } from '@julusian/midi';
import { causeOf, UserError } from '../../../core/index.js';

const STDERR = 2;
const LONGEST_COMPLAINT = 4096;

export interface MidiSystem {
  newInput(): Input;
  newOutput(): Output;
}

export async function loadMidiSystem(): Promise<MidiSystem> {
  const midi = await import('@julusian/midi/lazy');
  return {
    newInput: () => explained(() => new midi.Input()),
    newOutput: () => explained(() => new midi.Output()),
  };
}

function explained<Port>(make: () => Port): Port {
  try {
    return make();
  } catch (error) {
    throw new UserError(remedy(causeOf(error)));
  }
}

export function remedy(cause: string, platform = process.platform): string {
  const rest = 'Files, pipes and UDP work without it.';
  if (cause.includes('libasound')) {
    return `MIDI ports need the ALSA library: install libasound2 (Debian, Ubuntu) or alsa-lib (Fedora, Arch, Alpine). ${rest}`;
  }
  if (platform === 'linux' && cause.includes('initialise RtMidi')) {
    return `MIDI ports need the ALSA sequencer, and /dev/snd/seq cannot be opened: run "sudo modprobe snd-seq", join the audio group, or pass /dev/snd into the container. ${rest}`;
  }
  return `the MIDI driver cannot start: ${cause.split('\n')[0]}. ${rest}`;
}

/** What the driver has printed since the last call. Its stderr, a file here, is the only place where it reports loss. */
export function takeComplaint(): string | null {
  if (fstatSync(STDERR).size === 0) return null;
  const text = Buffer.alloc(LONGEST_COMPLAINT);
  const length = readSync(STDERR, text, 0, text.length, 0);
  ftruncateSync(STDERR, 0);
  return /\S.*/.exec(text.toString('utf8', 0, length))?.[0].replace(/^\w+::\w+: /, '') ?? null;
}
