import { setTimeout as sleep } from 'node:timers/promises';
import type { Output } from '@julusian/midi';
import { cableTime, causeOf } from '../../../core/index.js';
import { PIECE_BYTES, UNPACED_BYTES } from '../jobs.js';
import { Listener } from './listener.js';
import { takeComplaints } from './native.js';

/** Seconds between pieces: a device may be behind a cable, and a program only has to wake up. */
const PAUSES = { device: cableTime(PIECE_BYTES), program: 0.02 };

/** Where whole messages can be written. Resolves with why one was not sent, or with null. */
export interface Outlet {
  write(message: Uint8Array): Promise<string | null>;
}

/**
 * ALSA silently loses a SysEx that overfills the receiver's buffer, of 4 to 5 KiB. It takes one in pieces only
 * if each but the last exactly fills the driver's encoder, which grows to the longest piece so far.
 * So nothing longer than a piece may ever be written to the output.
 */
export class PortOutlet implements Outlet {
  constructor(
    private readonly output: Output,
    private readonly receiver: keyof typeof PAUSES,
    private readonly isPresent: () => boolean = () => true,
  ) {}

  async write(message: Uint8Array): Promise<string | null> {
    const size = process.platform === 'linux' ? PIECE_BYTES : message.length;
    for (let at = 0; at < message.length; at += size) {
      // Time lost in a stall is not made up: the burst would overfill that buffer.
      if (at > 0 && message.length > UNPACED_BYTES) await sleep(PAUSES[this.receiver] * 1e3);
      const failure = this.writePiece(message.subarray(at, at + size));
      if (failure !== null) return failure;
    }
    return null;
  }

  private writePiece(piece: Uint8Array): string | null {
    if (!this.isPresent()) return 'the port has gone';
    try {
      this.output.sendMessage(Buffer.from(piece));
    } catch (error) {
      return causeOf(error);
    }
    const { loss, refusal } = takeComplaints();
    Listener.noticeLoss(loss);
    return refusal && `the driver says "${refusal}"`;
  }
}
