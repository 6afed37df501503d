import type { Packet } from '../core/index.js';
import { peek } from './chunks.js';
import type { FileContext } from './file-format.js';
import { findFormat } from './formats.js';

/** The packets of a file in any format, which is found by its content. */
export async function* readPackets(
  source: AsyncIterable<Uint8Array>,
  file: FileContext,
): AsyncGenerator<Packet[]> {
  const { head, chunks } = await peek(source, file.isStream);
  yield* findFormat(head, file).read(chunks, file);
}
