import { defineDissector } from '../../src/core/index.js';

export const chdSavvyK3 = defineDissector({ id: 'chd-savvy-k3', name: 'chd-savvy-k3', dissect() {} });
