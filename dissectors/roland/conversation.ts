import type { ConversationRules } from '../../src/core/index.js';
import { BulkTransfer, continues, isBulky, type Packet } from './bulk.js';
import { HandshakeTransfer } from './handshake.js';
import { NO_ADDRESS, type RolandFacts } from './model.js';
import { DAT, DT1, RQ1, RQD, WSD } from './protocol.js';
import { DataRequest } from './request.js';

const MOST_CANDIDATES = 256;

export function rolandConversations(): ConversationRules<RolandFacts | undefined> {
  /** For each model and device ID, a large DT1 that may turn out to be the first of a dump. */
  const candidates = new Map<string, Packet>();
  return (record, begin) => {
    const { facts } = record;
    switch (facts?.command) {
      case DT1: {
        if (candidates.size === 0 && !isBulky(facts)) return null;
        const key = keyOf(facts);
        const first = candidates.get(key);
        if (first !== undefined && continues(first, record, facts)) {
          candidates.delete(key);
          return new BulkTransfer(begin, first);
        }
        if (candidates.size >= MOST_CANDIDATES) candidates.clear();
        if (isBulky(facts)) candidates.set(key, { record, facts });
        return null;
      }
      case RQ1:
        candidates.delete(keyOf(facts));
        return facts.address === NO_ADDRESS ? null : new DataRequest(begin, record, facts);
      case WSD:
      case RQD:
      case DAT:
        return new HandshakeTransfer(begin, facts);
      default:
        return null;
    }
  };
}

function keyOf({ model, device }: RolandFacts): string {
  return `${model.key}/${device}`;
}
