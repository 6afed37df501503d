import { InvalidArgumentError, type Command } from 'commander';
import { UserError } from '../core/index.js';
import { loadProtocols } from '../session/load-protocols.js';
import { Session, type SessionObserver, type SessionOptions } from '../session/session.js';
import { tell } from './terminal.js';

export interface DecodingFlags {
  readonly as?: string;
  readonly dissector?: string[];
  readonly theme?: string;
  readonly json?: boolean;
}

export interface InputFlags extends DecodingFlags {
  readonly filter?: string;
  readonly count?: number;
  readonly duration?: number;
  readonly force?: boolean;
}

export function withDecodingOptions(command: Command): Command {
  return command
    .option('--json', 'one JSON object a line')
    .option('--as <protocol>', 'decode every SysEx with this dissector')
    .option('--dissector <file>', 'load your own dissector from a .ts or .js file', repeatable)
    .option('--theme <name|file>', 'the colours: dark, light, high-contrast, colour-blind, mono or a file');
}

/** The arguments and options of every command that takes INPUT. */
export function withInputs(command: Command): Command {
  return withDecodingOptions(command.argument('[input...]', 'files, pipes or raw MIDI devices; - is stdin'))
    .option(
      '--filter <expression>',
      'show only the records that match, such as "roland-d50 && checksum == bad"',
    )
    .option('--count <n>', 'stop after n shown records', wholeNumber)
    .option('--duration <seconds>', 'stop after so many seconds', positiveNumber)
    .option('--force', 'overwrite an output file');
}

export function withExamples(command: Command, ...examples: string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`);
}

export async function sessionOptions(paths: readonly string[], flags: InputFlags): Promise<SessionOptions> {
  const { as, filter, count, duration } = flags;
  return { protocols: await loadProtocols(flags.dissector), paths, as, filter, count, duration };
}

/** Reads the inputs of a command to their end. */
export async function runSession(options: SessionOptions, observer: SessionObserver): Promise<void> {
  if (options.paths.length === 0 && !options.sources?.length) {
    throw new UserError('name an input: a file, or - for stdin');
  }
  await new Session(options, { notice: tell, ...observer }).run();
}

export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

export function positiveNumber(text: string): number {
  if (!(Number(text) > 0 && Number(text) < Infinity))
    throw new InvalidArgumentError('It must be a number above 0.');
  return Number(text);
}
