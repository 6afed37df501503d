import { defineDissector } from '../../src/core/index.js';

export const chdMxc200 = defineDissector({ id: 'chd-mxc-200', name: 'chd-mxc-200', dissect() {} });
