import { defineDissector } from '../../src/core/index.js';

export const kurzweilK2600 = defineDissector({ id: 'kurzweil-k2600', name: 'kurzweil-k2600', dissect() {} });
