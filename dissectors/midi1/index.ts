import { defineDissector } from '../../src/core/index.js';

export const midi1 = defineDissector({ id: 'midi1', name: 'MIDI 1.0', dissect() {} });
