import type { ConversationRules } from '../../src/core/index.js';
import { BulkTransfer, continues, isBulky, type Packet } from './bulk.js';
import { HandshakeTransfer } from './handshake.js';
import { NO_ADDRESS, type RolandFacts } from './model.js';
import { DAT, DT1, RQ1, RQD, WSD } from './protocol.js';
import { DataRequest } from './request.js';

const MOST_MODELS = 16;

export function rolandConversations(): ConversationRules<RolandFacts | undefined> {
  /** For each model and device ID, a large DT1 that may turn out to be the first of a dump. */
  const candidates = new Map<string, Map<number, Packet>>();
  return (record, begin) => {
    const { facts } = record;
    switch (facts?.command) {
      case DT1: {
        const ofModel = candidates.get(facts.model.key);
        const first = ofModel?.get(facts.device);
        if (first !== undefined && continues(first, record, facts)) {
          ofModel?.delete(facts.device);
          return new BulkTransfer(begin, first);
        }
        if (!isBulky(facts)) return null;
        if (ofModel === undefined && candidates.size >= MOST_MODELS) candidates.clear();
        candidates.set(
          facts.model.key,
          (ofModel ?? new Map<number, Packet>()).set(facts.device, { record, facts }),
        );
        return null;
      }
      case RQ1:
        candidates.get(facts.model.key)?.delete(facts.device);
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
