import { setTimeout as sleep } from 'node:timers/promises';
import type { Output } from '@julusian/midi';
import { cableTime, causeOf } from '../../../core/index.js';
import { steadyTime } from '../../../inputs/live/live-clock.js';
import { Listener } from './listener.js';
import { takeComplaint } from './native.js';

/**
 * ALSA silently loses a SysEx that overfills the receiver's buffer, of 4 to 5 KiB. It takes one in pieces only
 * if each but the last exactly fills the driver's encoder, which grows to the longest piece so far.
 */
const PIECE_BYTES = 256;
const UNPACED_BYTES = 2048;

/** Seconds between pieces: a device may be behind a cable, and a program only has to wake up. */
const PAUSES = { device: cableTime(PIECE_BYTES), program: 0.005 };

/** Where whole messages can be written. Resolves with why one was not sent, or with null. */
export interface Outlet {
  write(message: Uint8Array): Promise<string | null>;
}

export class PortOutlet implements Outlet {
  constructor(
    private readonly output: Output,
    private readonly receiver: keyof typeof PAUSES,
    private readonly isPresent: () => boolean = () => true,
  ) {}

  async write(message: Uint8Array): Promise<string | null> {
    const size = process.platform === 'linux' ? PIECE_BYTES : message.length;
    const start = steadyTime();
    for (let at = 0; at < message.length; at += size) {
      const due = start + (at / size) * PAUSES[this.receiver];
      if (at > 0 && message.length > UNPACED_BYTES) await sleep(Math.max(1, (due - steadyTime()) * 1e3));
      const failure = this.writePiece(message.subarray(at, at + size));
      if (failure !== null) return failure;
    }
    return null;
  }

  private writePiece(piece: Uint8Array): string | null {
    if (!this.isPresent()) return 'the port has gone';
    Listener.noticeLoss();
    try {
      this.output.sendMessage(Buffer.from(piece));
    } catch (error) {
      return causeOf(error);
    }
    const complaint = takeComplaint();
    if (complaint === null || !/input/i.test(complaint)) return complaint && `the driver says "${complaint}"`;
    Listener.noticeLoss(complaint);
    return null;
  }
}
