import { defineDissector } from '../../src/core/index.js';

export const applemidi = defineDissector({ id: 'applemidi', name: 'applemidi', dissect() {} });
