import { defineDissector } from '../../src/core/index.js';

export const sequentixP3 = defineDissector({ id: 'sequentix-p3', name: 'sequentix-p3', dissect() {} });
