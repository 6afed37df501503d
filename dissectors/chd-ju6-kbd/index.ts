import { defineDissector } from '../../src/core/index.js';

export const chdJu6Kbd = defineDissector({ id: 'chd-ju6-kbd', name: 'chd-ju6-kbd', dissect() {} });
