import type { Command } from 'commander';
import { withDecodingOptions, withExamples, type InputFlags } from '../options.js';

export function addDiff(program: Command): void {
  const command = program
    .command('diff')
    .description('what differs between two dumps, by message and parameter name')
    .argument('<a>', 'the first file, or - for stdin')
    .argument('<b>', 'the second');
  withDecodingOptions(command)
    .option('--filter <expression>', 'compare only the records that match')
    .action(async (a: string, b: string, flags: InputFlags) =>
      (await import('../show-diff.js')).showDiff(a, b, flags),
    );
  withExamples(command, 'syxray diff factory.syx mine.syx', 'syxray diff --as unknown sent.syx received.syx');
}
