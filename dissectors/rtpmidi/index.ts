import { defineDissector } from '../../src/core/index.js';

export const rtpmidi = defineDissector({ id: 'rtpmidi', name: 'rtpmidi', dissect() {} });
