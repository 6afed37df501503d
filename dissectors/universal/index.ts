import { defineDissector } from '../../src/core/index.js';

export const universal = defineDissector({ id: 'universal', name: 'universal', dissect() {} });
