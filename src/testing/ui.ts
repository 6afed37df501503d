// Inputs and screens for the UI's tests.
import { onTestFinished } from 'vitest';
import {
  bytesOf,
  exclusiveOr,
  makePacket,
  makeRoute,
  reversed,
  type ByteParts,
  type Script,
} from '../core/index.js';
import type { ByteSource } from '../inputs/open-path.js';
import { toPcapng } from '../outputs/pcapng/index.js';
import { TestScreen, type ScreenOptions } from './screen.js';

export function newScreen(options?: ScreenOptions): TestScreen {
  const screen = new TestScreen(options);
  onTestFinished(() => screen.close());
  return screen;
}

export function sourceOf(name: string, ...parts: ByteParts): ByteSource {
  const bytes = bytesOf(...parts);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield await Promise.resolve(bytes);
  }
  return { name, isStream: false, size: bytes.length, chunks };
}

/** A screen that has read these bytes as a file. */
export async function showing(bytes: string | Uint8Array, options?: ScreenOptions): Promise<TestScreen> {
  const screen = newScreen(options);
  await screen.open('test', { sources: [sourceOf('test', bytes)] });
  return screen;
}

/** A recording of a script, as a proxy between an editor and a sampler would make it. */
export function recordingOf(script: Script, editor = 'editor'): Uint8Array {
  const host = makeRoute({
    input: 'test',
    source: editor,
    destination: 'sampler',
    dated: true,
    duplex: true,
  });
  const routes = { host, device: reversed(host) };
  const noon = Date.UTC(2025, 0, 1, 12) / 1000;
  return toPcapng(
    script.map(([time, from, bytes]) => makePacket('midi', routes[from], noon + time / 1000, bytes)),
  );
}

/** Of an SDS dump, at 40 words of 16 bits to a packet. */
export function dumpPacket(number: number, checksumError = 0): Uint8Array {
  const words = Array.from({ length: 40 }, (_, index) => [(3 * index + number) % 128, 0, 0]).flat();
  const start = bytesOf('F0 7E 00 02', number % 128, words);
  return bytesOf(start, exclusiveOr.compute(start, 1, start.length) ^ checksumError, 'F7');
}

/** A dump of sample 3 in which packet 1 arrives damaged, as record 5, and is sent again. */
export function dumpWithRetry(packets = 3): Script {
  const words = 40 * packets;
  const header = bytesOf(
    'F0 7E 00 01 03 00 10 14 31 01',
    [words % 128, (words >> 7) % 128, words >> 14],
    '00 00 00 00 00 00 7F F7',
  );
  const reply = (command: number, number: number): Uint8Array =>
    bytesOf('F0 7E 00', command, number % 128, 'F7');
  const turns = [[header, reply(0x7f, 0)]];
  for (let number = 0; number < packets; number++) {
    if (number === 1) turns.push([dumpPacket(number, 1), reply(0x7e, number)]);
    turns.push([dumpPacket(number), reply(0x7f, number)]);
  }
  return turns.flatMap(([sent, answer], turn): Script => [
    [50 * turn, 'host', sent],
    [50 * turn + 4, 'device', answer],
  ]);
}
