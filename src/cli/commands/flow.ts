import { Option, type Command } from 'commander';
import { withExamples, withInputs } from '../options.js';
import type { FlowFlags } from '../show-flow.js';

export function addFlow(program: Command): void {
  const command = program.command('flow').description('draw the conversations, and say how each ended');
  withInputs(command)
    .addOption(
      new Option('--format <format>', 'how to draw').choices(['text', 'mermaid', 'svg']).default('text'),
    )
    .option('--unfolded', 'draw every step of a long healthy run')
    .action(async (paths: string[], flags: FlowFlags) =>
      (await import('../show-flow.js')).showFlow(paths, flags),
    );
  withExamples(
    command,
    'syxray flow studio.pcapng',
    'syxray flow --filter sds --format svg studio.pcapng > dump.svg',
  );
}
