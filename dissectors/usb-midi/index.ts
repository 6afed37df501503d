import { defineDissector } from '../../src/core/index.js';

export const usbMidi = defineDissector({ id: 'usb-midi', name: 'usb-midi', dissect() {} });
