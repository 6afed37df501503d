import type { Command } from 'commander';

export function addLearn(program: Command): void {
  void program;
}
