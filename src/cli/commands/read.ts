import type { Command } from 'commander';
import { inspect } from '../../core/index.js';
import { EndNames } from '../../outputs/end-names.js';
import { recordJson } from '../../outputs/json.js';
import { RecordLines } from '../../outputs/record-line.js';
import { treeLines } from '../../outputs/tree-lines.js';
import type { SessionOptions } from '../../session/session.js';
import { sessionOptions, withExamples, withInputs, type InputFlags } from '../options.js';
import { runSession } from '../run-session.js';
import { Output } from '../terminal.js';

interface ReadFlags extends InputFlags {
  readonly tree?: boolean;
}

export function addRead(program: Command): void {
  const command = program.command('read').description('list the messages, one line each');
  withInputs(command).option('--tree', 'show every field beside its bytes').action(read);
  withExamples(
    command,
    'syxray read bank.syx',
    'syxray read --tree --count 1 bank.syx',
    'syxray read --json --filter sysex studio.pcapng',
  );
}

export async function read(paths: string[], flags: ReadFlags): Promise<void> {
  await listRecords(await sessionOptions(paths, flags), flags);
}

export async function listRecords(options: SessionOptions, flags: ReadFlags): Promise<void> {
  const output = new Output(flags.theme);
  const names = new EndNames();

  const lines = new RecordLines(output.paint, names, options.paths.length > 1);
  await runSession(options, {
    endNamed: (end, name) => names.set(end, name),
    idle: () => output.flush(),
    record(record) {
      const fields = flags.tree ? inspect(record).fields : null;
      if (flags.json) return output.text(recordJson(record, fields));
      output.text(lines.format(record, fields === null));
      if (fields !== null) output.lines([...treeLines(record, fields), []]);
    },
  });
}
