import { describeRange, fieldCatalog, type Dissector, type FieldSpec } from '../../core/index.js';
import { wrapped } from '../fit.js';
import { toJson } from '../json.js';
import { span, type Line } from '../styled.js';

/** A protocol's messages and field ids, from the tables that decode it. */
export function referenceLines(dissector: Dissector, width: number): Line[] {
  const types = Object.entries(dissector.types ?? {});
  const prefixes = [dissector.prefix ?? []].flat();
  const below = (text: string | null): Line[] =>
    text ? wrapped(text, width - 6).map((row) => [span(`      ${row}`, 'dim')]) : [];
  return [
    [span(`${dissector.name} (${dissector.id})`, 'heading')],
    ...(prefixes.length > 0
      ? wrapped(`Begins with ${prefixes.join(', ')}`, width).map((row) => [span(row)])
      : []),
    ...(types.length > 0 ? [[], [span('Messages', 'heading')]] : []),
    ...types.flatMap(([name, meaning]) => [[span(`  ${name}`, 'type')], ...below(meaning)]),
    [],
    [span('Fields, by the ids that filters use', 'heading')],
    ...[...fieldCatalog(dissector)].flatMap(([id, spec]) => [
      [span(`  ${id}`, 'protocol'), span(`  ${spec.label}`), span(rangeNote(spec), 'value')],
      ...below(spec.help),
    ]),
  ];
}

export function referenceJson(dissector: Dissector): string {
  return toJson({
    id: dissector.id,
    name: dissector.name,
    messages: Object.entries(dissector.types ?? {}).map(([type, text]) => ({ type, text })),
    fields: [...fieldCatalog(dissector)].map(([id, spec]) => ({
      id,
      label: spec.label,
      range: describeRange(spec),
      unit: spec.unit,
      help: spec.help,
    })),
  });
}

function rangeNote(spec: FieldSpec): string {
  const range = describeRange(spec);
  return range === null ? '' : `  (raw ${range})`;
}
