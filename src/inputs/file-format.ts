import type { Packet } from '../core/index.js';

/** What a format knows about the file that it reads. */
export interface FileContext {
  /** The input's name, for routes and messages. */
  readonly input: string;
  /** True for a pipe or device, whose bytes must be passed on as they arrive. */
  readonly isStream: boolean;
  /** Counts what is left out, by a noun such as `TCP packet`. The user is told if nothing else is found. */
  skipped(noun: string, count?: number): void;
  /** Tells the user something about the whole input, on stderr. */
  notice(text: string): void;
  /** For a recording, which holds inputs of its own: the name for their routes, unique in this run. */
  innerInput?(name: string): string;
}

export interface FileFormat {
  /** `head` is the first 64 KiB, or less if the file is shorter or a pipe pauses. */
  recognises(head: Uint8Array, file: FileContext): boolean;
  /**
   * Yields packets in time order, a batch for each chunk or so. `chunks` starts at the first byte.
   * Damage is a packet with a `fault`; a `UserError` is for a file that cannot be read at all.
   */
  read(chunks: AsyncIterable<Uint8Array>, file: FileContext): AsyncIterable<Packet[]>;
}
