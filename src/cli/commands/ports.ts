import type { Command } from 'commander';

export function addPorts(program: Command): void {
  void program;
}
