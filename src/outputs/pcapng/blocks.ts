import { PCAPNG_BLOCK, PCAPNG_BYTE_ORDER_MARK, PCAPNG_OPTION, type ByteBuffer } from '../../core/index.js';

export type Option = readonly [code: number, value: Uint8Array];

const UTF8 = new TextEncoder();
const NANOSECONDS = 9;
const UNKNOWN = 0xffffffff;
const VERSION_1_0 = 1;

export function textOption(code: number, text: string): Option {
  return [code, UTF8.encode(text)];
}

export function writeSection(out: ByteBuffer): void {
  const words = [PCAPNG_BYTE_ORDER_MARK, VERSION_1_0, UNKNOWN, UNKNOWN];
  writeBlock(out, PCAPNG_BLOCK.section, words, [], [textOption(PCAPNG_OPTION.application, 'syxray')]);
}

export function writeInterface(out: ByteBuffer, linkType: number, options: readonly Option[]): void {
  const resolution: Option = [PCAPNG_OPTION.timeResolution, Uint8Array.of(NANOSECONDS)];
  writeBlock(out, PCAPNG_BLOCK.interface, [linkType, 0], [], [resolution, ...options]);
}

export function writePacket(
  out: ByteBuffer,
  id: number,
  time: number,
  frame: readonly Uint8Array[],
  options: readonly Option[],
): void {
  const length = lengthOf(frame);
  writeBlock(out, PCAPNG_BLOCK.packet, [id, ...timestamp(time), length, length], frame, options);
}

export function writeStatistics(out: ByteBuffer, id: number, time: number): void {
  writeBlock(out, PCAPNG_BLOCK.statistics, [id, ...timestamp(time)], [], []);
}

function writeBlock(
  out: ByteBuffer,
  type: number,
  words: readonly number[],
  data: readonly Uint8Array[],
  options: readonly Option[],
): void {
  const optionBytes = options.reduce(
    (sum, [, value]) => sum + 4 + padded(value.length),
    options.length > 0 ? 4 : 0,
  );
  const length = 12 + 4 * words.length + padded(lengthOf(data)) + optionBytes;
  for (const word of [type, length, ...words]) writeWord(out, word);
  writePadded(out, data);
  for (const [code, value] of options) {
    writeWord(out, code | (value.length << 16));
    writePadded(out, [value]);
  }
  if (options.length > 0) writeWord(out, 0);
  writeWord(out, length);
}

function writeWord(out: ByteBuffer, word: number): void {
  for (let shift = 0; shift < 32; shift += 8) out.add((word >>> shift) & 0xff);
}

function writePadded(out: ByteBuffer, parts: readonly Uint8Array[]): void {
  for (const part of parts) out.addRange(part);
  while (out.length % 4 !== 0) out.add(0);
}

function timestamp(time: number): [high: number, low: number] {
  const seconds = Number.isFinite(time) ? Math.max(0, time) : 0;
  const nanoseconds = BigInt(Math.floor(seconds)) * 1_000_000_000n + BigInt(Math.round((seconds % 1) * 1e9));
  return [Number((nanoseconds >> 32n) & 0xffffffffn), Number(nanoseconds & 0xffffffffn)];
}

function lengthOf(parts: readonly Uint8Array[]): number {
  return parts.reduce((sum, { length }) => sum + length, 0);
}

function padded(length: number): number {
  return (length + 3) & ~3;
}
