import { asciiBytes, bytesOf, writeLowFirst, type ByteParts, type Sound } from '../../core/index.js';

const MIDDLE_C = 60;

const words = (...values: number[]): number[] => values.flatMap((value) => writeLowFirst(value, 4, 8));
const halves = (...values: number[]): number[] => values.flatMap((value) => writeLowFirst(value, 2, 8));

/** PCM, left-justified in 8, 16, 24 or 32 bits, with the loop and root note in a sampler chunk. */
export function waveFile(sound: Sound): Uint8Array {
  const { channels, rate } = sound;
  const width = Math.ceil(sound.bits / 8);
  const format = chunk(
    'fmt ',
    halves(1, channels),
    words(rate, rate * channels * width),
    halves(channels * width, width * 8),
  );
  return chunk('RIFF', asciiBytes('WAVE'), format, chunk('data', pcm(sound, width)), ...samplerChunk(sound));
}

function pcm({ samples, bits }: Sound, width: number): Uint8Array {
  const data = new Uint8Array(samples.length * width);
  for (let index = 0; index < samples.length; index++) {
    // Only 8-bit WAV is unsigned.
    const value = (samples[index] << (width * 8 - bits)) + (width === 1 ? 128 : 0);
    for (let byte = 0; byte < width; byte++) data[index * width + byte] = value >> (8 * byte);
  }
  return data;
}

function samplerChunk({ loop, rootNote, rate, samples, channels }: Sound): Uint8Array[] {
  const end = Math.min(loop?.end ?? 0, samples.length / channels - 1);
  const loops =
    loop !== null && loop.start <= end ? [words(0, loop.alternating ? 1 : 0, loop.start, end, 0, 0)] : [];
  if (loops.length === 0 && rootNote === null) return [];
  const period = Math.round(1e9 / Math.max(1, rate));
  return [chunk('smpl', words(0, 0, period, rootNote ?? MIDDLE_C, 0, 0, 0, loops.length, 0), ...loops)];
}

function chunk(name: string, ...parts: ByteParts): Uint8Array {
  const body = bytesOf(...parts);
  return bytesOf(asciiBytes(name), words(body.length), body, body.length % 2 ? [0] : []);
}
