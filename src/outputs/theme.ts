import { UserError } from '../core/index.js';
import { unpainted, type Paint } from './styled.js';
import { loadTheme, type Look, type Theme } from './theme-file.js';

/** The theme that `--theme` names, or else the environment. Under NO_COLOR it is checked but not used. */
export function chooseTheme(wanted?: string, env: NodeJS.ProcessEnv = process.env): Theme {
  const theme = wanted === undefined ? themeOfEnvironment(env) : loadTheme(wanted);
  return env.NO_COLOR ? loadTheme('mono') : theme;
}

function themeOfEnvironment({ SYXRAY_THEME, COLORFGBG = '' }: NodeJS.ProcessEnv): Theme {
  if (!SYXRAY_THEME) return loadTheme(/;(7|15)$/.test(COLORFGBG) ? 'light' : 'dark');
  try {
    return loadTheme(SYXRAY_THEME);
  } catch (error) {
    throw error instanceof UserError ? new UserError(`SYXRAY_THEME: ${error.message}`) : error;
  }
}

/** How to colour the command line's output: not at all, unless it goes to a terminal. */
export function paintFor(stream: { readonly isTTY?: boolean }, theme?: string, env = process.env): Paint {
  if (!stream.isTTY || env.NO_COLOR || env.TERM === 'dumb') {
    if (theme !== undefined) loadTheme(theme);
    return unpainted;
  }
  const { looks } = chooseTheme(theme, env);
  const codes = new Map(Object.entries(looks).map(([style, look]) => [style, escapeCode(look)]));
  return (text, style) => {
    const code = codes.get(style);
    return code && text !== '' ? `\x1b[${code}m${text}\x1b[0m` : text;
  };
}

function escapeCode({ fg, bg, bold, underline, inverse }: Look): string {
  return [
    bold && '1',
    underline && '4',
    inverse && '7',
    fg !== undefined && `38;5;${fg}`,
    bg !== undefined && `48;5;${bg}`,
  ]
    .filter(Boolean)
    .join(';');
}
