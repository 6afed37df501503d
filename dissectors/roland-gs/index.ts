import { defineDissector } from '../../src/core/index.js';
import { rolandConversations } from '../roland/conversation.js';
import { readFrame } from '../roland/frame.js';
import type { RolandFacts } from '../roland/model.js';
import { TYPES } from '../roland/protocol.js';
import { MAP } from './map.js';
import { GS } from './model.js';

export const rolandGs = defineDissector<RolandFacts | undefined>({
  id: 'roland-gs',
  name: 'Roland GS',
  manufacturer: 'Roland',
  prefix: 'F0 41 ?? 42',
  fields: [GS.fields, MAP.fields],
  types: TYPES,
  isAddressed: true,
  conversations: rolandConversations,
  dissect: (message) => readFrame(message, GS),
});
