import { CommanderError } from 'commander';
import { causeOf, UserError } from '../core/index.js';
import { buildProgram } from './program.js';
import { tell } from './terminal.js';

const WRONG_USAGE = 2;

async function main(): Promise<void> {
  try {
    await buildProgram(process.argv.at(2)).parseAsync();
  } catch (error) {
    const isHelp = error instanceof CommanderError && error.exitCode === 0;
    if (error instanceof UserError) error.message.split('\n').forEach(tell);
    else if (!(error instanceof CommanderError))
      tell(`stopped by a fault in syxray itself: ${causeOf(error)}`);
    process.exitCode = isHelp ? 0 : WRONG_USAGE;
  }
  // A pipe that was left unread, after --count or Ctrl-C, must not keep the program alive.
  process.stdout.write('', () => process.exit());
}

void main();
