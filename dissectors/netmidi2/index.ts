import { defineDissector } from '../../src/core/index.js';

export const netmidi2 = defineDissector({ id: 'netmidi2', name: 'netmidi2', dissect() {} });
