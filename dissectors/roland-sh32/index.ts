import { defineDissector } from '../../src/core/index.js';

export const rolandSh32 = defineDissector({ id: 'roland-sh32', name: 'roland-sh32', dissect() {} });
