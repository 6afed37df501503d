import { AS_HANDSHAKE, AS_REQUEST, type Reaction, type SendingRule } from '../../src/core/index.js';
import { sharesEnds, type S2Record } from './operation.js';
import type { Meaning, S2Facts } from './protocol.js';

const REACTIONS: Readonly<Partial<Record<Meaning['kind'], Reaction>>> = {
  ACK: 'go on',
  NACK: 'send again',
  WAIT: 'wait',
  CANCEL: 'stop',
  error: 'stop',
};
/** Seconds between packets that get no handshake. The spec gives no figure. */
const OPEN_LOOP_PAUSE = 0.1;

export function s2Sending({ facts }: S2Record): SendingRule<S2Facts> | null {
  if (facts === undefined) return null;
  const { meaning } = facts;
  if (meaning.kind in REACTIONS) return AS_HANDSHAKE;
  if (meaning.kind === 'request') return meaning.goal === 'command' ? null : AS_REQUEST;
  if (meaning.kind !== 'header' && meaning.kind !== 'packet') return null;
  return {
    reply: {
      limit: OPEN_LOOP_PAUSE,
      isOptional: true,
      meaning: ({ facts: reply }) =>
        reply !== undefined && sharesEnds(facts, reply) ? (REACTIONS[reply.meaning.kind] ?? null) : null,
    },
  };
}
