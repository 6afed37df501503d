import type { CaptureRecord, Dissector } from '../../core/index.js';

export type RecordFilter = (record: CaptureRecord) => boolean;

export function compileFilter(expression: string, dissectors: readonly Dissector[]): RecordFilter {
  void dissectors;
  return ({ kind, protocol }) => kind === expression || protocol === expression;
}
