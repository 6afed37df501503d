import type { Command } from 'commander';
import { bashScript } from './bash.js';
import { fishScript } from './fish.js';
import { outlineOf } from './outline.js';
import { zshScript } from './zsh.js';

const SCRIPTS = { bash: bashScript, zsh: zshScript, fish: fishScript };
export type Shell = keyof typeof SCRIPTS;

export function completionScript(shell: Shell, program: Command): string {
  return SCRIPTS[shell](outlineOf(program));
}
