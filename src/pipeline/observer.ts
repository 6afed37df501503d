import type { CaptureRecord, Conversation, Packet, SequenceMark } from '../core/index.js';

/** What a view hears from the pipeline. */
export interface Observer {
  record?(record: CaptureRecord): void;
  /** The same object goes on changing until `closed`. Both may come just before the record that causes them. */
  opened?(conversation: Conversation): void;
  closed?(conversation: Conversation): void;
  sequence?(mark: SequenceMark): void;
  endNamed?(end: string, name: string): void;
  /** A packet that no transport recognised. */
  skipped?(packet: Packet): void;
}
