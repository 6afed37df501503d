import { UserError } from '../core/index.js';
import { binaryMidi } from './binary.js';
import { captureFormats } from './capture/index.js';
import type { FileContext, FileFormat } from './file-format.js';

/** The surest signatures first. */
const FORMATS: readonly FileFormat[] = [...captureFormats, binaryMidi];

export function findFormat(head: Uint8Array, file: FileContext): FileFormat {
  if (head.length === 0) throw new UserError(`${file.input} is empty`);
  const format = FORMATS.find((candidate) => candidate.recognises(head, file));
  if (format === undefined) throw new UserError(`${file.input} is of no known format`);
  return format;
}
