import { defineDissector } from '../../src/core/index.js';

export const midiCi = defineDissector({ id: 'midi-ci', name: 'midi-ci', dissect() {} });
