import { exchange, hasError, type ConversationRules } from '../../src/core/index.js';
import { BANK_TOPIC } from './dx7.js';
import type { Reading } from './reading.js';

export interface YamahaFacts extends Reading {
  readonly device: number;
}

export function requestConversations(): ConversationRules<YamahaFacts> {
  return ({ facts, type }, begin) => {
    if (facts?.asks === undefined) return null;
    const { asks, device } = facts;
    const title = `Request for ${asks}`;
    return exchange(begin, {
      title,
      roles: ['computer', 'instrument'],
      label: type ?? 'Request',
      isSupersededBy: ({ facts: next }) => next?.asks === asks && next.device === device,
      answer(reply) {
        // A bank that is cut short has no facts, but its type and device number still tell.
        const isCutBank = reply.facts === undefined && reply.type === 'DX7 Bank' && asks === BANK_TOPIC;
        if ((reply.facts?.gives !== asks && !isCutBank) || (reply.bytes[2] & 15) !== device) return null;
        const label = reply.type ?? 'Reply';
        return hasError(reply)
          ? { label, outcome: 'failed', verdict: `${title}: the reply is damaged (${reply.summary})` }
          : { label, outcome: 'complete', verdict: reply.summary };
      },
    });
  };
}
