import { defineDissector } from '../../src/core/index.js';

export const audiolino = defineDissector({ id: 'audiolino', name: 'audiolino', dissect() {} });
