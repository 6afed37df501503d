import { defineDissector } from '../../src/core/index.js';

export const msc = defineDissector({ id: 'msc', name: 'msc', dissect() {} });
