import { UserError } from '../../core/index.js';

const WIDEST_EXCERPT = 70;

/** A fault in a filter. The message shows the filter with a caret under the place. */
export class FilterError extends UserError {
  constructor(
    expression: string,
    /** Counts from 1. */
    readonly column: number,
    readonly reason: string,
  ) {
    const from = Math.max(0, column - WIDEST_EXCERPT);
    const excerpt = expression.slice(from, from + WIDEST_EXCERPT + 10).replace(/\s/g, ' ');
    super(`bad filter at column ${column}: ${reason}\n  ${excerpt}\n  ${' '.repeat(column - 1 - from)}^`);
  }
}
