import { defineDissector } from '../../src/core/index.js';

export const ump = defineDissector({ id: 'ump', name: 'ump', dissect() {} });
