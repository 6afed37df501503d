import type { Command } from 'commander';

export function addUi(program: Command): void {
  void program;
}
