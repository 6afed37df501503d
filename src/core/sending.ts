import type { CaptureRecord } from './record.js';

/** What a receiver's reply tells the sender to do. */
export type Reaction = 'go on' | 'send again' | 'wait' | 'stop';

/** The receiver's word on a message, which the sender waits for before it sends the next. */
export interface AwaitedReply<Facts> {
  /** Seconds, from the message's last byte. */
  readonly limit: number;
  /** Silence means an open loop, and the sender goes on. Otherwise it is a failure. */
  readonly isOptional?: boolean;
  /** The protocol of the replies, where it is not that of the message. */
  readonly protocol?: string;
  /** Offered each message of that protocol from the receiver. Null if it is no such reply. */
  meaning(reply: CaptureRecord<Facts>): Reaction | null;
  /** Where replies are numbered: whether this one comes late, and is about an earlier message. */
  isLate?(reply: CaptureRecord<Facts>): boolean;
  /** What tells the receiver that the sender has given up. */
  readonly cancel?: Uint8Array;
}

/** The answers to a request, which the sender waits for until their conversation ends or the device falls silent. */
export interface AwaitedAnswers<Facts> {
  /** Seconds, where the first answer is known to take long. */
  readonly limit?: number;
  /** What a missing answer can mean, where that is more than a fault in the cabling. */
  readonly silence?: string;
  /** The handshake that the device needs for one of them. */
  acknowledge?(answer: CaptureRecord<Facts>): Uint8Array | null;
}

/** How `send` treats one message. */
export interface SendingRule<Facts = unknown> {
  /** Seconds that the device needs after it. */
  readonly pause?: number;
  readonly reply?: AwaitedReply<Facts>;
  readonly answers?: AwaitedAnswers<Facts>;
  /** It is a handshake of the transfer that the file recorded, and means nothing in a new one. */
  readonly isHandshake?: boolean;
  /** Its place in a transfer. Of several messages in a row with one place, only the last copy is sent. */
  readonly place?: string;
}

export const AS_REQUEST: SendingRule = { answers: {} };
export const AS_HANDSHAKE: SendingRule = { isHandshake: true };
