import type { Command } from 'commander';
import { withDecodingOptions, withExamples } from '../options.js';
import type { SendFlags } from '../run-send.js';
import { numberFromZero, positiveNumber } from '../values.js';

export function addSend(program: Command): void {
  const command = program
    .command('send')
    .description('send a file to a device, at its pace and with its handshake, and show the replies')
    .argument('<file>', 'any file that read takes; - is stdin')
    .requiredOption('--to <port>', 'a MIDI output, by part of its name or its number, or a raw device')
    .option('--from <port>', 'where the replies come in, if not on the input of the same name')
    .option('--pause <ms>', 'after each SysEx (default: what its spec asks for, or else 50)', numberFromZero)
    .option('--wait <seconds>', 'how long to wait for an answer to a request (default: 2)', positiveNumber)
    .option('--allow-unsafe', 'send even a bad checksum, a broken SysEx or a message that erases memory')
    .option('--filter <expression>', "send only those of the file's records that match")
    .option('--duration <seconds>', 'give up after so many seconds', positiveNumber)
    .option('--write <file.pcapng>', 'record both directions')
    .option('--force', 'overwrite an output file');
  withDecodingOptions(command).action(async (path: string, flags: SendFlags) =>
    (await import('../run-send.js')).runSend(path, flags),
  );
  withExamples(
    command,
    'syxray send bank.syx --to UM-ONE',
    'syxray send request.syx --to UM-ONE --write backup.pcapng',
    'syxray send firmware.syx --to /dev/snd/midiC1D0 --pause 200',
  );
}
