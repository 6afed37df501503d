import { RECORD_KINDS, type Dissector } from '../../core/index.js';
import { fieldIds, recordNames } from './names.js';

export interface Completion {
  /** Where the word being typed starts in the text. */
  readonly from: number;
  /** What may replace it, in order. */
  readonly candidates: readonly string[];
}

/** What could follow at the end of a half-typed filter. */
export function completeFilter(text: string, dissectors: readonly Dissector[]): Completion {
  const from = text.length - (/^[\w.-]*/.exec([...text].reverse().join(''))?.[0].length ?? 0);
  const word = text.slice(from).toLowerCase();
  const names = recordNames(dissectors);
  const compared = /([\w.-]+)\s*(?:[=!<>]=|[<>])\s*$/.exec(text.slice(Math.max(0, from - 200), from))?.[1];
  const dissector = dissectors.find(({ id }) => word.startsWith(`${id}.`));
  const all =
    compared !== undefined
      ? (names.get(compared)?.choices ?? [])
      : dissector
        ? fieldIds(dissector)
        : [...names.keys(), ...RECORD_KINDS, ...dissectors.map(({ id }) => id)];
  const starting = all.filter((name) => name.toLowerCase().startsWith(word));
  // `synth.cutoff` should find `synth.filter-cutoff`.
  const part = word.slice(word.indexOf('.') + 1);
  return {
    from,
    candidates: (starting.length > 0 ? starting : all.filter((name) => name.includes(part))).sort(),
  };
}
