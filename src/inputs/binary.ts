import {
  counted,
  finding,
  joinBytes,
  makePacket,
  makeRoute,
  NO_BYTES,
  SYSEX_END,
  SYSEX_START,
  type Packet,
} from '../core/index.js';
import { DumpSplitter, type Piece } from './dump-splitter.js';
import { byteEdit, type FileContext, type FileFormat } from './file-format.js';
import { MAC_BINARY_HEADER, macBinaryFork } from './mac-binary.js';
import { MidiGrammar } from './midi-grammar.js';

const DEVICE_PATH = /^\/dev\/.*midi/;

/** A raw MIDI device: whatever comes first, it is neither text nor a header. */
export const midiDevice: FileFormat = {
  recognises: (_, { input, isStream }) => isStream && DEVICE_PATH.test(input),
  async *read(chunks, { input }) {
    const route = makeRoute({ input });
    for await (const chunk of chunks) yield [makePacket('midi', route, null, chunk)];
  },
};

/** Messages as they came off the cable, and whatever a program has put round them. */
export const binaryDump: FileFormat = {
  recognises(head) {
    const body = macBinaryFork(head) === null ? head : head.subarray(MAC_BINARY_HEADER);
    let [fitting, others] = [0, 0];
    for (const { medium, from, to } of new DumpSplitter().split(body, false)) {
      if (medium === 'scsi') return true;
      const bytes = body.subarray(from, to);
      const fits = medium === 'midi' ? countFitting(bytes) : 0;
      fitting += fits;
      others += bytes.reduce((count, byte) => count + Math.sign(byte), -fits);
    }
    return fitting > 0 && fitting * 8 >= others;
  },

  async *read(chunks, file) {
    const reader = new DumpReader(file);
    for await (const chunk of chunks) yield reader.take(chunk, !file.isStream);
    yield reader.take(NO_BYTES, false);
  },
};

/** How many of the bytes are evidence of MIDI. Any bytes at all have stretches that pass for short messages. */
function countFitting(bytes: Uint8Array): number {
  const first = bytes.findIndex((byte) => byte >= 0x80);
  if (first < 0) return 0;
  const grammar = new MidiGrammar();
  let inSysex = 0;
  for (let at = bytes[first] === SYSEX_END ? first + 1 : first, start = -1; at < bytes.length; at++) {
    grammar.take(bytes[at]);
    if (bytes[at] >= 0x80) start = bytes[at] === SYSEX_START ? at : -1;
    if (start >= 0) inSysex++;
  }
  return grammar.faults * 16 <= bytes.length || grammar.faults + first <= 1 ? bytes.length : inSysex;
}

class DumpReader {
  private readonly splitter = new DumpSplitter();
  private readonly route;
  private waiting = NO_BYTES;
  /** Where in the file the waiting bytes begin. */
  private offset = 0;

  constructor(private readonly file: FileContext) {
    this.route = makeRoute({ input: file.input });
  }

  take(chunk: Uint8Array, mayWait: boolean): Packet[] {
    if (this.offset === 0 && this.waiting.length === 0 && macBinaryFork(chunk) !== null) {
      const header = chunk.subarray(0, (this.offset = MAC_BINARY_HEADER));
      const text = `A MacBinary header of ${counted(header.length, 'byte')}, which is not MIDI`;
      const stray = finding('warning', 'bytes.stray', text, 0, header.length);
      const rest = this.take(chunk.subarray(header.length), mayWait);
      return [makePacket('stray', this.route, null, header, stray), ...rest];
    }
    const bytes = this.waiting.length === 0 ? chunk : joinBytes([this.waiting, chunk]);
    const pieces = this.splitter.split(bytes, mayWait);
    const packets = pieces.map((piece) => this.packetOf(bytes, piece));
    const used = pieces.at(-1)?.to ?? 0;
    this.waiting = bytes.subarray(used);
    this.offset += used;
    return packets;
  }

  private packetOf(bytes: Uint8Array, { medium, from, to }: Piece): Packet {
    const packet = makePacket(medium, this.route, null, bytes.subarray(from, to));
    const start = this.offset + from;
    this.file.locate?.(packet, (index, value) => byteEdit(start + index, value));
    return packet;
  }
}
