import { defineDissector } from '../../src/core/index.js';

export const ensoniqDp4 = defineDissector({ id: 'ensoniq-dp4', name: 'ensoniq-dp4', dissect() {} });
