import { asciiBytes, hasBytesAt } from '../../core/index.js';
import { SCSI_TAG } from '../dump-splitter.js';
import type { Line } from './lines.js';
import type { ListWriter } from './list-writer.js';
import { DECIMAL, isNumber, notationOf, spellsSysexStart, valuesOf } from './notation.js';
import type { Token } from './tokens.js';

const LONGEST_LABEL = 16;
const DECIMAL_S = '83';

/** Where the tag of a SCSI message is spelled, after any label; -1 if it is not. */
export function findScsiTag(tokens: readonly Token[]): number {
  for (let at = 0; at < Math.min(tokens.length, LONGEST_LABEL) && !spellsSysexStart(tokens[at]); at++) {
    const { digits } = tokens[at];
    if (digits !== DECIMAL_S && !digits.startsWith('53')) continue;
    const notation = digits === DECIMAL_S ? DECIMAL : notationOf(tokens[at], false);
    const values = tokens.slice(at, at + SCSI_TAG.length).flatMap((token) => {
      const spelled = valuesOf(token, notation);
      return typeof spelled === 'string' ? 0 : spelled;
    });
    if (hasBytesAt(Uint8Array.from(values), 0, asciiBytes(SCSI_TAG))) return at;
  }
  return -1;
}

/** For bytes that no F0 marks the start of: a line that is mostly numbers is bytes, less any label. */
export function takeRawList(writer: ListWriter, line: Line, tokens: readonly Token[]): void {
  const tag = findScsiTag(tokens);
  const label = tokens.findLastIndex(({ gap }, at) => at > 0 && at < LONGEST_LABEL && /[:=]\s/.test(gap));
  const followsLabel = tag >= 0 && (tag === label || !tokens.slice(0, tag).every(isNumber));
  const list = tokens.slice(followsLabel ? tag : Math.max(0, label));
  const isTitle = !isNumber(list[0]) || list.filter(isNumber).length * 2 <= list.length;
  if (isTitle && tag < 0) return;
  const isDecimal =
    list.some(({ digits }) => /^[12]\d\d$/.test(digits)) && list.every(({ text }) => /^\d+$/.test(text));
  const notation =
    writer.latest ??
    (isDecimal || tokens[tag]?.digits === DECIMAL_S ? DECIMAL : notationOf(list[0], writer.hasBracket));
  const wrong = list.find((token) => typeof valuesOf(token, notation) === 'string');
  if (wrong === undefined) writer.addAll(line, list, notation);
  else if (tag >= 0 || list.slice(0, 2).every(isNumber)) writer.refuse(line, wrong, notation);
}
