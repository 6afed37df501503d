import { u16 } from './numbers.js';

export type Options = readonly (readonly [code: number, value: Uint8Array])[];

/** The options that end a block. One that runs past the end is left out. */
export function readOptions(bytes: Uint8Array, from: number, to: number, isLittle: boolean): Options {
  const options: [number, Uint8Array][] = [];
  for (let at = from; at + 4 <= to;) {
    const code = u16(bytes, at, isLittle);
    const end = at + 4 + u16(bytes, at + 2, isLittle);
    if (code === 0 || end > to) break;
    options.push([code, bytes.subarray(at + 4, end)]);
    at += padded(end - at);
  }
  return options;
}

export function findOption(options: Options, code: number): Uint8Array | undefined {
  return options.find(([other]) => other === code)?.[1];
}

export function padded(length: number): number {
  return Math.ceil(length / 4) * 4;
}
