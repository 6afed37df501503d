import type { Command } from 'commander';
import { Verification } from '../../analysis/verification.js';
import { UserError } from '../../core/index.js';
import { filesIn } from '../../inputs/walk.js';
import { verificationJson, verificationLines, verificationTotal } from '../../outputs/verification.js';
import { runSession, sessionOptions, withExamples, withInputs, type InputFlags } from '../options.js';
import { Output, tell } from '../terminal.js';

export function addVerify(program: Command): void {
  const command = program
    .command('verify')
    .description('check checksums and other faults; folders are walked');
  withInputs(command).action(verify);
  withExamples(command, 'syxray verify bank.syx', 'syxray verify --json patches/');
}

async function verify(paths: string[], flags: InputFlags): Promise<void> {
  const output = new Output(flags.theme);
  const options = await sessionOptions(paths, flags);
  const results: Verification[] = [];
  let isAnyUnreadable = false;
  if (paths.length === 0) throw new UserError('name an input: a file, a folder, or - for stdin');

  for (const { path, isNamed } of filesIn(paths)) {
    const result = new Verification(path === '-' ? 'stdin' : path);
    try {
      await runSession({ ...options, paths: [path] }, { record: (record) => result.add(record) });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      // A folder of dumps usually holds a read-me too, which is no reason to fail.
      tell(isNamed ? error.message : `skipped: ${error.message}`);
      isAnyUnreadable ||= isNamed;
      continue;
    }
    results.push(result);
    if (flags.json) output.text(verificationJson(result));
    else output.lines(verificationLines(result));
    await output.flush();
  }
  if (results.length > 1 && !flags.json) output.lines(verificationTotal(results));
  await output.flush();
  if (results.length === 0 && !isAnyUnreadable) throw new UserError('found no file to verify');
  process.exitCode = isAnyUnreadable ? 2 : results.some(({ errors }) => errors > 0) ? 1 : 0;
}
