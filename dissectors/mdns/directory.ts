import type * as Dns from 'dns-packet';
import type { TransportHost } from '../../src/core/index.js';
import { APPLE_SERVICE, offersOf, recordsOf, type Offer } from './services.js';

const MOST_OFFERS = 256;
const MOST_ADDRESSES = 16;

/** Puts together what mDNS responses say, in one message or several, and names the ends that they lead to. */
export class Directory {
  private readonly offers = new Map<string, { offer: Offer; readonly addresses: Set<string> }>();

  constructor(private readonly host: TransportHost) {}

  /** Whether a message mentions a MIDI host whose address is not yet known. */
  awaits(bytes: Buffer): boolean {
    for (const { offer, addresses } of this.offers.values()) {
      if (
        addresses.size === 0 &&
        offer.target !== null &&
        bytes.toString('latin1').toLowerCase().includes(offer.target.host.split('.')[0])
      )
        return true;
    }
    return false;
  }

  take(response: Dns.Packet): void {
    const records = recordsOf(response);
    for (const offer of offersOf(records)) {
      const known = this.offers.get(offer.instance);
      this.offers.delete(offer.instance);
      if (offer.isWithdrawn) continue;
      if (this.offers.size >= MOST_OFFERS) this.offers.delete(this.offers.keys().next().value ?? '');
      offer.endpointName ??= known?.offer.endpointName ?? null;
      offer.target ??= known?.offer.target ?? null;
      const isSameHost = known !== undefined && known.offer.target?.host === offer.target?.host;
      this.offers.set(offer.instance, { offer, addresses: isSameHost ? known.addresses : new Set() });
    }
    for (const { offer, addresses } of this.offers.values()) {
      const { target } = offer;
      if (target === null) continue;
      for (const record of records) {
        const isAddress = record.type === 'A' || record.type === 'AAAA';
        if (!isAddress || record.name.toLowerCase() !== target.host || addresses.size >= MOST_ADDRESSES)
          continue;
        addresses.add(record.type === 'A' ? record.data : `[${record.data}]`);
      }
      // AppleMIDI sends its data on the port after the one that it announces.
      const ports = offer.service === APPLE_SERVICE ? [target.port, target.port + 1] : [target.port];
      for (const address of addresses)
        for (const port of ports) this.host.nameEnd(`${address}:${port}`, offer.endpointName || offer.label);
    }
  }
}
