import { bytesOf, hasError, inspect, walkFields, type CaptureRecord, type Field } from '../../core/index.js';
import type { Workspace } from './workspace.js';

export type Direction = 1 | -1;

/** Something to look for among the shown records. */
export interface Quarry {
  readonly notFound: string;
  isIn(record: CaptureRecord): boolean;
  /** The bytes to put the cursor on. */
  offsetIn?(record: CaptureRecord): number;
  isField?(field: Field): boolean;
}

export const AN_ERROR: Quarry = { notFound: 'No shown record has an error.', isIn: hasError };

/** Text in a record's line, findings or fields, in any case; or its bytes, if the text is pairs of hex digits. */
export function textQuarry(text: string): Quarry {
  const wanted = text.toLowerCase();
  const holds = (candidate: string | null): boolean => candidate?.toLowerCase().includes(wanted) ?? false;
  const isField = ({ label, text: shown }: Field): boolean => holds(`${label} ${shown ?? ''}`);
  const needle = /^([0-9a-f]{2}[ :]?){2,}$/.test(wanted) ? bytesOf(wanted.replaceAll(':', '')) : null;
  const offsetIn = ({ bytes }: CaptureRecord): number =>
    needle === null ? -1 : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).indexOf(needle);
  return {
    notFound: `No shown record holds "${text}".`,
    offsetIn,
    isField,
    isIn(record) {
      const { summary, type, protocol, findings } = record;
      if ([summary, type, protocol].some(holds) || offsetIn(record) >= 0) return true;
      return (
        findings.some((finding) => holds(finding.text) || holds(finding.code)) || hasField(record, isField)
      );
    },
  };
}

/** Another of a repeated group, such as the next patch of a bank, in whichever record that is. */
export function groupQuarry(group: Field): Quarry {
  const isField = ({ id, label }: Field): boolean => id === group.id && label !== group.label;
  return {
    notFound: `No other group is like ${group.label}.`,
    isField,
    isIn: (record) => group.id.startsWith(`${record.protocol}.`) && hasField(record, isField),
  };
}

function hasField(record: CaptureRecord, test: (field: Field) => boolean): boolean {
  for (const field of walkFields(inspect(record).fields)) if (test(field)) return true;
  return false;
}

/** Selects the next match, going round the end of the list. `found` is told whether a field matched. */
export function* seek(
  workspace: Workspace,
  quarry: Quarry,
  direction: Direction,
  report: { found(isInField: boolean): void; say(text: string): void },
): Generator<number, void> {
  if (selectField(workspace, quarry, direction, true)) return report.found(true);
  const { numbers } = workspace.shown;
  let n = workspace.current?.n ?? 0;
  let hasWrapped = false;
  // By number and not by index, because records may leave the list's start meanwhile.
  for (let tried = 0, total = numbers.length; tried < total && numbers.length > 0; tried++) {
    const index = direction > 0 ? numbers.indexFrom(n + 1) : numbers.indexFrom(n) - 1;
    hasWrapped ||= index < 0 || index === numbers.length;
    n = numbers.at((index + numbers.length) % numbers.length);
    const record = workspace.record(n);
    if (record !== null && quarry.isIn(record)) {
      workspace.select(n);
      const offset = quarry.offsetIn?.(record) ?? -1;
      if (offset >= 0) workspace.inspection?.selectByte(offset);
      report.found(offset >= 0 || selectField(workspace, quarry, direction, false));
      if (hasWrapped) report.say(direction > 0 ? 'Went on from the top.' : 'Went on from the bottom.');
      return;
    }
    yield tried / total;
  }
  report.say(quarry.notFound);
}

function selectField(
  workspace: Workspace,
  quarry: Quarry,
  direction: Direction,
  isPastCursor: boolean,
): boolean {
  const { inspection } = workspace;
  if (inspection === null) return false;
  const from = isPastCursor ? (inspection.node?.index ?? 0) : -direction * Infinity;
  const matches = inspection.nodes.filter(
    ({ field, index }) => (index - from) * direction > 0 && quarry.isField?.(field),
  );
  const node = matches.at(direction > 0 ? 0 : -1);
  if (node === undefined) return false;
  workspace.pause();
  inspection.select(node);
  return true;
}
