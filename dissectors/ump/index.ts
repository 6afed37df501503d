import {
  defineDissector,
  LIMITS,
  type Dissector,
  type Route,
  type TransportHost,
  type TransportSession,
} from '../../src/core/index.js';
import * as midi1Fields from '../midi1/fields.js';
import { TYPES as MIDI1_TYPES } from '../midi1/types.js';
import { dissectUmp, type UmpFacts } from './dissect.js';
import * as fields from './fields.js';
import { UmpStream } from './stream.js';
import { TYPES } from './tables.js';

export const ump: Dissector<UmpFacts> = defineDissector({
  id: 'ump',
  name: 'Universal MIDI Packet',
  fields: [fields, midi1Fields],
  types: { ...MIDI1_TYPES, ...TYPES },
  memoryScope: 'direction',
  dissect: dissectUmp,
  transport: { medium: 'ump', open: openSession },
});

/** For a transport that carries Universal MIDI Packets: one for each direction. */
export function openUmpStream(host: TransportHost, route: Route): UmpStream {
  return new UmpStream(host, route, ump);
}

function openSession(host: TransportHost): TransportSession {
  const streams = new Map<string, UmpStream>();
  const finish = (cause?: string): void => {
    for (const stream of streams.values()) stream.end(cause);
    streams.clear();
  };
  return {
    finish,
    take({ route, bytes }) {
      let stream = streams.get(route.key);
      if (stream === undefined) {
        if (streams.size >= LIMITS.streams) finish(`more than ${LIMITS.streams} streams are open`);
        streams.set(route.key, (stream = openUmpStream(host, route)));
      }
      stream.push(bytes, 0, bytes.length, 0);
      return true;
    },
  };
}
