import { ByteBuffer, counted, finding, grouped, type Packet } from '../../core/index.js';
import type { LinkDecoder } from './link-decoder.js';

/** Thrown where a file cannot be followed any further. The message says what is wrong with the block. */
export class CorruptBlock extends Error {}

/** A capture file as a row of blocks, each of which begins by giving its length. */
export interface BlockFormat {
  /** How many bytes of the next block `measure` needs. */
  readonly headLength: number;
  /** What to call the next block, such as `packet 12`. */
  readonly nextName: string;
  /** The length of the block at `at`, which is at least `headLength`. */
  measure(bytes: Uint8Array, at: number): number;
  read(bytes: Uint8Array, from: number, to: number): void;
  finish?(): void;
}

/** The packets of a larger batch would live long enough for the garbage collector to copy them. */
const BATCH_BYTES = 16 * 1024;

/** Damage ends the reading with a finding, and keeps all that came before. */
export async function* readBlocks(
  chunks: AsyncIterable<Uint8Array>,
  format: BlockFormat,
  decoder: LinkDecoder,
): AsyncGenerator<Packet[]> {
  const splitter = new BlockSplitter(format);
  let damage: string | null;
  try {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += BATCH_BYTES) {
        splitter.feed(chunk.subarray(at, at + BATCH_BYTES));
        yield decoder.take();
      }
    }
    damage = splitter.shortfall();
  } catch (error) {
    if (!(error instanceof CorruptBlock)) throw error;
    const place = `${format.nextName}, at byte ${grouped(splitter.offset)}`;
    damage = `The file is corrupt, and the rest cannot be read: ${place}, ${error.message}`;
  }
  format.finish?.();
  if (damage !== null) decoder.report(finding('error', 'input.truncated', damage));
  decoder.finish();
  yield decoder.take();
}

/** Blocks are read where they lie. Only one that spans chunks is copied. */
class BlockSplitter {
  /** Where the next block starts in the file. */
  offset = 0;
  private readonly held = new ByteBuffer();
  /** The length of the block being held; 0 until its head is whole. */
  private wanted = 0;

  constructor(private readonly format: BlockFormat) {}

  feed(chunk: Uint8Array): void {
    const { format } = this;
    let at = this.held.length > 0 ? this.complete(chunk) : 0;
    while (chunk.length - at >= format.headLength) {
      const length = format.measure(chunk, at);
      if (length > chunk.length - at) {
        this.wanted = length;
        break;
      }
      format.read(chunk, at, at + length);
      at += length;
      this.offset += length;
    }
    this.held.addRange(chunk, at);
  }

  shortfall(): string | null {
    const { held, wanted, format } = this;
    if (held.length === 0) return null;
    const present =
      wanted === 0
        ? counted(held.length, 'byte')
        : `${grouped(held.length)} of its ${counted(wanted, 'byte')}`;
    return `The file is cut off: it ends in ${format.nextName}, after ${present}`;
  }

  /** Adds to the held block, and returns how much of the chunk that took. */
  private complete(chunk: Uint8Array): number {
    const { held, format } = this;
    let at = 0;
    if (this.wanted === 0) {
      at = Math.min(chunk.length, format.headLength - held.length);
      held.addRange(chunk, 0, at);
      if (held.length < format.headLength) return at;
      const head = held.take();
      this.wanted = format.measure(head, 0);
      held.addRange(head);
    }
    const to = Math.min(chunk.length, at + this.wanted - held.length);
    held.addRange(chunk, at, to);
    if (held.length < this.wanted) return to;
    format.read(held.take(), 0, this.wanted);
    this.offset += this.wanted;
    this.wanted = 0;
    return to;
  }
}

/** Passes a length that a file gives, if it can be true. */
export function checkedLength(length: number, limit: number): number {
  if (length <= limit) return length;
  throw new CorruptBlock(`claims ${counted(length, 'byte')}, above the limit of ${grouped(limit)}`);
}
