import type { Command } from 'commander';

export function addFlow(program: Command): void {
  void program;
}
