import { finding, LIMITS, type Reassembler } from '../core/index.js';

/** Adding up after every packet would cost too much. */
const AUDIT_BYTES = 1024 * 1024;
/** What a packet may add to a reassembler besides its bytes. */
const PACKET_OVERHEAD = 64;

const TOO_MUCH = finding(
  'error',
  'limit.exceeded',
  `Unfinished messages pass the limit of ${LIMITS.unfinishedBytes / 2 ** 20} MiB in all, so this stream's is given up`,
);

/** Bounds what all streams hold together, since each one's own limit may be reached thousands of times. */
export class Reassembly {
  readonly busy = new Set<Reassembler>();
  private unaudited = 0;

  /** Between packets, when no stream is in the middle of its work. The largest give way first. */
  afterPacket(length: number): void {
    if ((this.unaudited += length + PACKET_OVERHEAD) < AUDIT_BYTES) return;
    this.unaudited = 0;
    let total = 0;
    for (const { heldBytes } of this.busy) total += heldBytes;
    if (total <= LIMITS.unfinishedBytes) return;
    for (const largest of [...this.busy].sort((a, b) => b.heldBytes - a.heldBytes)) {
      total -= largest.heldBytes;
      largest.spill(TOO_MUCH);
      if (total <= LIMITS.unfinishedBytes) return;
    }
  }
}
