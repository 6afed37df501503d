import { defineDissector } from '../../src/core/index.js';

export const unknown = defineDissector({ id: 'unknown', name: 'unknown', dissect() {} });
