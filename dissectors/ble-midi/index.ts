import { defineDissector } from '../../src/core/index.js';

export const bleMidi = defineDissector({ id: 'ble-midi', name: 'ble-midi', dissect() {} });
