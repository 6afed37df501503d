import { causeOf, errorCode, finding, hasBytesAt, type Finding } from '../core/index.js';
import { CHUNK_BYTES, plainBytes } from './chunks.js';
import { FILE_LIMITS, inMebibytes } from './limits.js';

export function isGzip(head: Uint8Array): boolean {
  return hasBytesAt(head, 0, [0x1f, 0x8b, 0x08]);
}

/** Small, because all that one write expands to is held, and zlib drops the last of it at an error. */
const WRITE_BYTES = 4096;

/** The content of a gzip. It ends early at damage or at the limit, and `fault` then says why. */
export class Expansion implements AsyncIterable<Uint8Array> {
  fault: Finding | null = null;

  constructor(private readonly compressed: AsyncIterable<Uint8Array>) {}

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array> {
    const { createGunzip } = await import('node:zlib');
    const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
    const expanded: Uint8Array[] = [];
    let total = 0;
    let settle = (): void => {};
    const settled = (): Promise<void> => new Promise((resolve) => (settle = resolve));
    gunzip.on('data', (chunk: Buffer) => {
      expanded.push(plainBytes(chunk));
      total += chunk.length;
    });
    gunzip.on('error', (error) => (this.fault = damage(error))).on('close', () => settle());
    try {
      for await (const chunk of this.compressed) {
        for (let at = 0; at < chunk.length && !gunzip.destroyed; at += WRITE_BYTES) {
          gunzip.write(chunk.subarray(at, at + WRITE_BYTES), (error) => error ?? settle());
          await settled();
          yield* expanded.splice(0);
          if (total > Math.max(FILE_LIMITS.gzipFreeBytes, gunzip.bytesWritten * FILE_LIMITS.gzipRatio))
            this.fault = tooLarge();
          if (this.fault !== null) return;
        }
      }
      if (gunzip.destroyed) return;
      gunzip.end();
      await settled();
      yield* expanded;
    } finally {
      gunzip.destroy();
    }
  }
}

function damage(error: Error): Finding {
  return errorCode(error) === 'Z_BUF_ERROR'
    ? finding('error', 'input.truncated', 'The gzip file is cut off; what came before is shown')
    : finding(
        'error',
        'input.truncated',
        `The gzip file is damaged (${causeOf(error)}); nothing after this is read`,
      );
}

function tooLarge(): Finding {
  const { gzipRatio, gzipFreeBytes } = FILE_LIMITS;
  const limit = `${gzipRatio} times its size, past ${inMebibytes(gzipFreeBytes)}`;
  return finding(
    'error',
    'limit.exceeded',
    `The gzip file expands beyond the limit of ${limit}; unpack it to read the rest`,
  );
}
