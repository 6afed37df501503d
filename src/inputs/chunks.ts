import { setTimeout as sleep } from 'node:timers/promises';
import { joinBytes } from '../core/index.js';

export const CHUNK_BYTES = 64 * 1024;
/** How long a pipe may pause before its format is judged by what has come. */
const PAUSE_MILLISECONDS = 100;

export interface Peeked {
  readonly head: Uint8Array;
  /** All the chunks, the head included. */
  readonly chunks: AsyncIterable<Uint8Array>;
}

/** Looks at the start of a stream of chunks without using it up. */
export async function peek(source: AsyncIterable<Uint8Array>, isStream: boolean): Promise<Peeked> {
  const iterator = source[Symbol.asyncIterator]();
  const taken: Uint8Array[] = [];
  const started = Date.now();
  let firstArrival: number | null = null;
  let next: Promise<IteratorResult<Uint8Array>> | null = null;
  for (let length = 0; length < CHUNK_BYTES;) {
    next = iterator.next();
    const patience =
      firstArrival === null ? null : Math.max(0, firstArrival + PAUSE_MILLISECONDS - (Date.now() - started));
    const result = await (isStream && patience !== null ? Promise.race([next, sleep(patience, null)]) : next);
    if (result === null || result.done) break;
    next = null;
    firstArrival ??= Date.now() - started;
    taken.push(result.value);
    length += result.value.length;
  }
  // Until somebody reads on, a failure of the read in flight has no one to catch it.
  next?.catch(() => {});
  const head = taken.length === 1 ? taken[0] : joinBytes(taken);

  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      if (head.length > 0) yield head;
      for (let result = await (next ?? iterator.next()); !result.done; result = await iterator.next())
        yield result.value;
    } finally {
      void iterator.return?.().catch(() => {});
    }
  }
  return { head, chunks: chunks() };
}

/** Node's buffers as plain arrays, so that the hot loops meet one kind only. */
export function plainBytes(buffer: Uint8Array, length = buffer.length): Uint8Array {
  return new Uint8Array(buffer.buffer, buffer.byteOffset, length);
}
