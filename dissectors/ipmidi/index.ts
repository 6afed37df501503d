import { defineDissector } from '../../src/core/index.js';

export const ipmidi = defineDissector({ id: 'ipmidi', name: 'ipmidi', dissect() {} });
