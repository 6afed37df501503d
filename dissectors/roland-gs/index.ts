import { defineDissector } from '../../src/core/index.js';

export const rolandGs = defineDissector({ id: 'roland-gs', name: 'roland-gs', dissect() {} });
