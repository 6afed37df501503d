import type * as Dns from 'dns-packet';
import {
  defineDissector,
  type Dissector,
  type Route,
  type TransportHost,
  type TransportSession,
} from '../../src/core/index.js';
import { Directory } from './directory.js';
import { dissectMdns } from './dissect.js';
import * as fields from './fields.js';
import { asBuffer, decodeDns, MDNS_PORT } from './services.js';

/** As labels of a DNS name, each after its length. Every message that names a service spells it out once. */
// eslint-disable-next-line no-control-regex
const SERVICE_LABEL = /\x06_midi2|\x0b_apple-midi/i;

export const mdns: Dissector<Dns.Packet | null> = defineDissector({
  id: 'mdns',
  name: 'mDNS records of MIDI services',
  fields: [fields],
  types: {
    Query: 'Somebody looks for MIDI hosts',
    Announcement: 'A host says what it is called and where it listens',
    Goodbye: 'A host withdraws its service',
  },
  dissect: dissectMdns,
  transport: { medium: 'udp', priority: 5, open: openSession },
});

function openSession(host: TransportHost): TransportSession {
  const directory = new Directory(host);
  const port = `:${MDNS_PORT}`;
  let latest: { route: Route | null; isOnPort: boolean } = { route: null, isOnPort: false };
  return {
    finish() {},
    take({ route, bytes }) {
      if (route !== latest.route)
        latest = { route, isOnPort: [route.source, route.destination].some((end) => end?.endsWith(port)) };
      const { isOnPort } = latest;
      // Elsewhere, only what opens as a plain query or response does is worth a search.
      if (
        !isOnPort &&
        !(bytes.length > 12 && (bytes[2] & 0x7b) === 0 && bytes[3] === 0 && bytes[4] === 0 && bytes[6] === 0)
      )
        return false;
      const buffer = asBuffer(bytes);
      if (!SERVICE_LABEL.test(buffer.toString('latin1'))) {
        const other = isOnPort && directory.awaits(buffer) ? decodeDns(bytes) : null;
        if (other?.type === 'response') directory.take(other);
        return false;
      }
      const record = host.dissect(mdns, 'carrier', route, bytes);
      if (!record.facts && !isOnPort) return false;
      if (record.facts?.type === 'response') directory.take(record.facts);
      host.publish(record);
      return true;
    },
  };
}
