import { defineDissector } from '../../src/core/index.js';

export const behringerBcn44 = defineDissector({
  id: 'behringer-bcn44',
  name: 'behringer-bcn44',
  dissect() {},
});
