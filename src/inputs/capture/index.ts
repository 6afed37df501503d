import type { FileFormat } from '../file-format.js';

export const captureFormats: readonly FileFormat[] = [];
