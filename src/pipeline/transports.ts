import {
  hasBytesAt,
  type Medium,
  type Packet,
  type Transport,
  type TransportHost,
  type TransportSession,
} from '../core/index.js';
import type { Router } from './router.js';

interface Candidate {
  readonly id: string;
  readonly transport: Transport;
  readonly signature: Uint8Array;
  /** Null until it is offered a packet. */
  session: TransportSession | null;
}

/** The transports of one input. `failed` hears what one of them threw, and on which packet if any. */
export class Transports {
  private readonly byMedium = new Map<Medium, Candidate[]>();

  constructor(
    private readonly router: Router,
    private readonly host: TransportHost,
    private readonly failed: (protocol: string, error: unknown, packet: Packet | null) => void,
  ) {}

  /** Returns false if none takes the packet. */
  offer(packet: Packet): boolean {
    const candidates = this.byMedium.get(packet.medium) ?? this.list(packet.medium);
    for (let index = 0; index < candidates.length; index++) {
      const candidate = candidates[index];
      if (candidate.session === null && !hasBytesAt(packet.bytes, 0, candidate.signature)) continue;
      try {
        if ((candidate.session ??= candidate.transport.open(this.host)).take(packet)) return true;
      } catch (error) {
        this.failed(candidate.id, error, packet);
        return true;
      }
    }
    return false;
  }

  finish(): void {
    for (const { id, session } of [...this.byMedium.values()].flat()) {
      try {
        session?.finish();
      } catch (error) {
        this.failed(id, error, null);
      }
    }
  }

  private list(medium: Medium): Candidate[] {
    const candidates = this.router
      .transportsFor(medium)
      .flatMap(({ id, transport }) =>
        transport
          ? [{ id, transport, signature: Uint8Array.from(transport.signature ?? []), session: null }]
          : [],
      );
    this.byMedium.set(medium, candidates);
    return candidates;
  }
}
