import type { ConversationRules } from '../../src/core/index.js';
import { BulkTransfer, continues, isBulky, type Packet } from './bulk.js';
import { HandshakeTransfer } from './handshake.js';
import { NO_ADDRESS, type RolandFacts } from './model.js';
import { DAT, DT1, RQ1, RQD, WSD } from './protocol.js';
import { DataRequest } from './request.js';

export function rolandConversations(): ConversationRules<RolandFacts | undefined> {
  /** For each device ID, a large DT1 that may turn out to be the first of a dump. */
  const candidates = new Map<number, Packet>();
  return (record, begin) => {
    const { facts } = record;
    switch (facts?.command) {
      case DT1: {
        const first = candidates.get(facts.device);
        if (first !== undefined && continues(first, record, facts)) {
          candidates.delete(facts.device);
          return new BulkTransfer(begin, first);
        }
        if (isBulky(facts)) candidates.set(facts.device, { record, facts });
        return null;
      }
      case RQ1:
        candidates.delete(facts.device);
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
