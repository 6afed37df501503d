import type { Command } from 'commander';

export function addTiming(program: Command): void {
  void program;
}
