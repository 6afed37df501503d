import type { ConversationRules } from '../../src/core/index.js';
import { Operation, sharesEnds, type S2Record } from './operation.js';
import type { S2Facts } from './protocol.js';

export function s2Conversations(): ConversationRules<S2Facts> {
  // The spec promises no reply to a command, so one becomes a conversation only when it gets a reply.
  let command: S2Record | null = null;
  return (record, begin) => {
    const { facts } = record;
    const waiting = command;
    command = null;
    if (facts === undefined) return null;
    const { meaning } = facts;
    if ('goal' in meaning) {
      if (meaning.goal !== 'command') return new Operation(begin, facts, meaning.goal);
      command = record;
      return null;
    }
    if (meaning.kind === 'other' || waiting?.facts === undefined || !sharesEnds(waiting.facts, facts))
      return null;
    if (record.route.source !== null && record.route.source === waiting.route.source) return null;
    const operation = new Operation(
      (opening) => begin({ ...opening, from: 'responder' }),
      waiting.facts,
      'command',
    );
    operation.take(waiting);
    return operation;
  };
}
