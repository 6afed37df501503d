// Builds capture files from their formats' definitions, without our writer, and reads them, for tests.
import {
  bytesOf,
  joinBytes,
  writeHighFirst,
  writeLowFirst,
  type ByteParts,
  type Packet,
} from '../core/index.js';
import { readPackets } from '../inputs/read-packets.js';

export const be = (value: number, size: number): number[] => writeHighFirst(value, size, 8);
export const le = (value: number, size: number): number[] => writeLowFirst(value, size, 8);

export function udp(payload: ByteParts[number], source = 5005, destination = 5007): Uint8Array {
  const bytes = bytesOf(payload);
  return bytesOf(be(source, 2), be(destination, 2), be(8 + bytes.length, 2), '00 00', bytes);
}

/** From 192.0.2.1 to 192.0.2.2. `fragment` holds the flags and the offset. */
export function ipv4(body: Uint8Array, { protocol = 17, id = 0, fragment = 0 } = {}): Uint8Array {
  return bytesOf(
    '45 00',
    be(20 + body.length, 2),
    be(id, 2),
    be(fragment, 2),
    64,
    protocol,
    '0000 C0000201 C0000202',
    body,
  );
}

/** From 2001:db8::1 to 2001:db8::2. */
export function ipv6(body: Uint8Array, next = 17): Uint8Array {
  const prefix = '20010DB8' + '00'.repeat(11);
  return bytesOf('60000000', be(body.length, 2), next, 64, prefix, 1, prefix, 2, body);
}

export function ethernet(...typeAndBody: ByteParts): Uint8Array {
  return bytesOf('020000000002 020000000001', ...typeAndBody);
}

/** Frame `n` is stamped 1,700,000,000 + `n` seconds and 250,000 micro- or nanoseconds. */
export function pcapFile(
  linkType: number,
  frames: readonly Uint8Array[],
  { order = le, magic = 0xa1b2c3d4 } = {},
): Uint8Array {
  const header = bytesOf(
    order(magic, 4),
    order(2, 2),
    order(4, 2),
    order(0, 8),
    order(65535, 4),
    order(linkType, 4),
  );
  const packets = frames.map((frame, index) =>
    bytesOf(
      order(1.7e9 + index, 4),
      order(250_000, 4),
      order(frame.length, 4),
      order(frame.length, 4),
      frame,
    ),
  );
  return joinBytes([header, ...packets]);
}

export interface ReadCapture {
  readonly all: Packet[];
  /** Without the ticks. */
  readonly packets: Packet[];
  readonly skipped: Record<string, number>;
  readonly notices: string[];
}

export async function readCapture(file: Uint8Array, chunkSize = file.length): Promise<ReadCapture> {
  const result: ReadCapture = { all: [], packets: [], skipped: {}, notices: [] };
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < file.length; at += chunkSize)
      yield await Promise.resolve(file.slice(at, at + chunkSize));
  }
  const batches = readPackets(chunks(), {
    input: 'test',
    isStream: false,
    skipped: (noun, count = 1) => (result.skipped[noun] = (result.skipped[noun] ?? 0) + count),
    notice: (text) => result.notices.push(text),
  });
  for await (const batch of batches) {
    for (const packet of batch) {
      result.all.push(packet);
      if (packet.medium !== 'tick') result.packets.push(packet);
    }
  }
  return result;
}
