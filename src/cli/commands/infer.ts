import type { Command } from 'commander';

export function addInfer(program: Command): void {
  void program;
}
