import { difference } from '../../analysis/diff/difference.js';
import { messageDifferences, type Difference } from '../../analysis/diff/index.js';
import { hexBytes, type CaptureRecord } from '../../core/index.js';
import { Inspection, pathOf, type TreeNode } from './inspection.js';

/** Two messages of one layout, such as two patches, go field against field, whatever their groups are called. */
export function recordDifferences(first: CaptureRecord, second: CaptureRecord): Difference[] {
  const [before, after] = [first, second].map((record) => new Inspection(record, new Set(), null).nodes);
  const isAlike =
    before.length === after.length &&
    before.every(
      ({ field }, at) => field.id === after[at].field.id && field.offset === after[at].field.offset,
    );
  const isElsewhere = isAlike && before.some(({ field }, at) => field.label !== after[at].field.label);
  if (!isElsewhere) return messageDifferences(first, second);
  const labelOf = ({ field, index }: TreeNode): string =>
    field.label === after[index].field.label ? field.label : `${field.label} or ${after[index].field.label}`;
  const differences = before.flatMap((node) => {
    const [a, b] = [node.field, after[node.index].field];
    if (a.children.length > 0 || a.spec.role === 'checksum') return [];
    const isRaw = a.spec.form === 'raw';
    const [was, is] = isRaw
      ? [
          hexBytes(first.bytes, a.offset, a.offset + a.length),
          hexBytes(second.bytes, b.offset, b.offset + b.length),
        ]
      : [a.text ?? '', b.text ?? ''];
    if (was === is && a.value === b.value) return [];
    return difference(
      pathOf(node).map(labelOf).join(', '),
      a.id,
      { n: first.n, text: was },
      { n: second.n, text: is },
    );
  });
  return differences.length > 0 ? differences : messageDifferences(first, second);
}
