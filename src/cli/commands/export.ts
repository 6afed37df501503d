import type { Command } from 'commander';
import type { ExportFlags } from '../run-export.js';
import { withExamples, withInputs } from '../options.js';

export function addExport(program: Command): void {
  const command = program.command('export').description('save the messages or samples in another format');
  withInputs(command)
    .requiredOption(
      '-o, --output <file>',
      'its ending picks the format: .syx, .txt, .mid, .pcapng, .csv or .wav',
    )
    .action(async (paths: string[], flags: ExportFlags) =>
      (await import('../run-export.js')).runExport(paths, flags),
    );
  withExamples(
    command,
    'syxray export studio.pcapng --filter "destination == synth" -o bank.syx',
    'syxray export snare.sds -o snare.wav',
    'syxray export --midi UM-ONE --duration 60 -o take.mid',
  );
}
