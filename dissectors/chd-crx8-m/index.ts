import { defineDissector } from '../../src/core/index.js';

export const chdCrx8M = defineDissector({ id: 'chd-crx8-m', name: 'chd-crx8-m', dissect() {} });
