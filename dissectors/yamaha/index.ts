import { defineDissector } from '../../src/core/index.js';

export const yamaha = defineDissector({ id: 'yamaha', name: 'yamaha', dissect() {} });
