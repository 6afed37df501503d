import { defineDissector } from '../../src/core/index.js';

export const scsi = defineDissector({ id: 'scsi', name: 'scsi', dissect() {} });
