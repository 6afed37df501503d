import { defineDissector } from '../../src/core/index.js';

export const akaiS950 = defineDissector({ id: 'akai-s950', name: 'akai-s950', dissect() {} });
