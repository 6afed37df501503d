import type { FileFormat } from '../file-format.js';
import { findEncoding } from './encoding.js';

/** Hex text, hex dumps and the logs of other programs. */
export const textFile: FileFormat = {
  recognises: (head) => findEncoding(head) !== null,
  async *read(chunks, file) {
    const { readText } = await import('./read-text.js');
    yield* readText(chunks, file);
  },
};
