import { defineDissector } from '../../src/core/index.js';

export const smdi = defineDissector({ id: 'smdi', name: 'smdi', dissect() {} });
