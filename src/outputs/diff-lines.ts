import type { Difference } from '../analysis/diff/index.js';
import { clipped } from './fit.js';
import { span, type Line } from './styled.js';

const LONGEST_VALUE = 120;

export function differenceLine({ place, a, b }: Difference): Line {
  const [before, after] = [a, b].map((side) => side && span(clipped(side.text, LONGEST_VALUE), 'value'));
  if (before && after) return [span('~ ', 'warning'), span(`${place}: `), before, span(' → '), after];
  if (before) return [span('- ', 'error'), span(`${place}: `), before, span(', only in the first', 'dim')];
  return [span('+ ', 'ok'), span(`${place}: `), after ?? span(''), span(', only in the second', 'dim')];
}
