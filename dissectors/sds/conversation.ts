import { exchange, type ConversationRules } from '../../src/core/index.js';
import { SampleDump } from './dump.js';
import type { SdsFacts } from './protocol.js';

export function sdsConversations(): ConversationRules<SdsFacts> {
  return ({ facts }, begin) => {
    switch (facts?.kind) {
      case 'request':
      case 'header':
      case 'packet':
        return new SampleDump(begin, facts);
      case 'loop request':
      case 'name request': {
        const wanted = facts.kind === 'loop request' ? 'loop' : 'name';
        const title = `The ${wanted} of sample ${facts.sample}`;
        return exchange(begin, {
          title,
          roles: ['computer', 'sampler'],
          label: `Send the ${wanted}`,
          isSupersededBy: (record) => record.facts?.kind === facts.kind,
          answer: ({ facts: reply, type, summary }) =>
            reply?.kind === wanted && reply.sample === facts.sample
              ? { label: type ?? wanted, outcome: 'complete', verdict: summary }
              : null,
        });
      }
      default:
        // A lone handshake may belong to a File Dump, which uses the same four messages.
        return null;
    }
  };
}
