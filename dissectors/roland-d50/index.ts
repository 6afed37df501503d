import { defineDissector } from '../../src/core/index.js';

export const rolandD50 = defineDissector({ id: 'roland-d50', name: 'roland-d50', dissect() {} });
