// Runs the content of a file through the real readers and the pipeline, for tests.
import { hexBytes, joinBytes, type Medium, type Packet } from '../core/index.js';
import type { FileContext, Rewrite } from '../inputs/file-format.js';
import { readPackets } from '../inputs/read-packets.js';
import { runPackets, type Result } from './decode.js';

export interface FileResult extends Result {
  readonly packets: Packet[];
  readonly rewrites: Map<Packet, Rewrite>;
  /** The bytes of each record that has any. */
  readonly hex: string[];
  readonly texts: string[];
  /** Notices, and the nouns of what was skipped. */
  readonly told: string[];
}

export async function readContent(
  content: Uint8Array | string,
  chunkSize = 65536,
  medium?: Medium,
): Promise<FileResult> {
  const bytes = new Uint8Array(Buffer.from(content));
  const told: string[] = [];
  const rewrites = new Map<Packet, Rewrite>();
  const file: FileContext = {
    input: 'test',
    isStream: false,
    medium,
    skipped: (noun) => told.push(noun),
    notice: (text) => told.push(text),
    locate: (packet, rewrite) => rewrites.set(packet, rewrite),
  };
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += chunkSize)
      yield await Promise.resolve(bytes.subarray(at, at + chunkSize));
  }
  let packets: Packet[] = [];
  for await (const batch of readPackets(chunks(), file)) packets = packets.concat(batch);
  const result = runPackets(packets);
  const hex = result.records.filter(({ bytes }) => bytes.length > 0).map(({ bytes }) => hexBytes(bytes));
  const texts = result.records.flatMap(({ findings }) => findings.map(({ text }) => text));
  return { ...result, packets, rewrites, hex, texts, told };
}

/** The content after the first byte that reads as `old` has been rewritten in place. */
export async function rewritten(content: Uint8Array | string, old: number, value: number): Promise<Buffer> {
  const bytes = Buffer.from(content);
  const [packet, rewrite] =
    [...(await readContent(content)).rewrites].find(([{ bytes }]) => bytes.includes(old)) ?? [];
  const edit = packet && rewrite?.(packet.bytes.indexOf(old), value);
  if (!edit) throw new Error('The byte has no place in the file');
  return Buffer.from(
    joinBytes([bytes.subarray(0, edit.offset), edit.bytes, bytes.subarray(edit.offset + edit.length)]),
  );
}
