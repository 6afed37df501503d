import { defineDissector } from '../../src/core/index.js';

export const roland = defineDissector({ id: 'roland', name: 'roland', dissect() {} });
