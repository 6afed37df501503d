import { unpainted, type Paint, type Style } from './styled.js';

const CODES: Partial<Record<Style, string>> = {
  dim: '2',
  heading: '1',
  ok: '32',
  error: '31',
  warning: '33',
};

/** How to colour the command line's output: not at all, unless it goes to a terminal. */
export function paintFor(stream: NodeJS.WriteStream, theme?: string): Paint {
  void theme;
  if (!stream.isTTY || process.env.NO_COLOR) return unpainted;
  return (text, style) => (CODES[style] === undefined ? text : `\x1b[${CODES[style]}m${text}\x1b[0m`);
}
