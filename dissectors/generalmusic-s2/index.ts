import { defineDissector } from '../../src/core/index.js';

export const generalmusicS2 = defineDissector({
  id: 'generalmusic-s2',
  name: 'generalmusic-s2',
  dissect() {},
});
