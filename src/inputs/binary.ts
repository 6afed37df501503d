import { makePacket, makeRoute, SYSEX_START } from '../core/index.js';
import type { FileFormat } from './file-format.js';

/** A MIDI byte stream as it came off the cable. */
export const binaryMidi: FileFormat = {
  recognises: (head) => head.includes(SYSEX_START) || head[0] >= 0x80,
  async *read(chunks, { input }) {
    const route = makeRoute({ input });
    for await (const chunk of chunks) yield [makePacket('midi', route, null, chunk)];
  },
};
