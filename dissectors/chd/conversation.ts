import { exchange, type ConversationRules, type Procedure, type Talk } from '../../src/core/index.js';
import { ANY_CHANNEL, type ChdFacts } from './device.js';

export const ROLES = ['computer', 'device'] as const;

/** A request and its reply. The specs say "immediately" and give no limit. */
export function requestConversations(): ConversationRules<ChdFacts> {
  return (request, begin) => {
    const { facts } = request;
    if (facts?.asks === undefined) return null;
    const { asks, device, refusal } = facts;
    const opening = { title: `Request for ${asks}`, roles: ROLES };
    if (refusal !== null) return ignoredRequest(begin(opening), refusal);
    return exchange(begin, {
      ...opening,
      label: request.type ?? 'Request',
      isSupersededBy: ({ facts: next }) => next?.asks === asks && next.device === device,
      answer({ facts: reply, type }) {
        if (reply?.gives !== asks || (device !== ANY_CHANNEL && reply.device !== device)) return null;
        const label = type ?? 'Reply';
        return reply.refusal === null
          ? { label, outcome: reply.isFault ? 'failed' : 'complete', verdict: reply.summary }
          : {
              label,
              outcome: 'failed',
              verdict: `${opening.title}: the reply is damaged (${reply.refusal})`,
            };
      },
    });
  };
}

function ignoredRequest(talk: Talk, refusal: string): Procedure<ChdFacts> {
  const conclude = (): void =>
    talk.finish('failed', `${talk.title}: the device ignores it, because ${refusal}`);
  return {
    conclude,
    take(record) {
      talk.step('initiator', record, record.type ?? 'Request');
      conclude();
      return true;
    },
  };
}
