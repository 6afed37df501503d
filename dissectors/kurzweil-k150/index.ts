import { defineDissector } from '../../src/core/index.js';

export const kurzweilK150 = defineDissector({ id: 'kurzweil-k150', name: 'kurzweil-k150', dissect() {} });
