import { defineDissector } from '../../src/core/index.js';

export const mdns = defineDissector({ id: 'mdns', name: 'mdns', dissect() {} });
