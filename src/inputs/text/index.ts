import { SYSEX_END, UserError, type Packet } from '../../core/index.js';
import { withPauses } from '../chunks.js';
import type { FileContext, FileFormat } from '../file-format.js';
import { findEncoding, ONE_BYTE } from './encoding.js';

/** Hex text, hex dumps and the logs of other programs. */
export const textFile: FileFormat = {
  recognises: (head) => findEncoding(head) !== null,
  read: (chunks, file) => refusingGuesswork(readText(chunks, file), file),
};

async function* readText(chunks: AsyncIterable<Uint8Array>, file: FileContext): AsyncGenerator<Packet[]> {
  const { TextReader } = await import('./text-reader.js');
  let reader: InstanceType<typeof TextReader> | null = null;
  for await (const chunk of file.isStream ? withPauses(chunks) : chunks) {
    if (chunk !== null) yield (reader ??= new TextReader(findEncoding(chunk) ?? ONE_BYTE, file)).push(chunk);
    else if (reader !== null) yield reader.pause();
  }
  if (reader !== null) yield reader.end();
  if (!reader?.hasFoundAny) throw new UserError(`${file.input} is text with no MIDI bytes in it`);
}

const MOST_HELD_PACKETS = 1000;

/** A text in which every SysEx is unreadable, such as a page of a manual, is refused and not shown as damage. */
async function* refusingGuesswork(
  batches: AsyncIterable<Packet[]>,
  file: FileContext,
): AsyncGenerator<Packet[]> {
  let held: Packet[] | null = file.isStream ? null : [];
  for await (const packets of batches) {
    held = held?.concat(packets) ?? null;
    if (held !== null && held.length < MOST_HELD_PACKETS && !packets.some(endsSysex)) continue;
    yield held ?? packets;
    held = null;
  }
  if (held === null) return;
  const doubt = (await import('./text-reader.js')).firstDoubt(held);
  if (doubt !== null) throw new UserError(`${file.input}, ${doubt}`);
  if (held.length > 0 && !held.some(hasMidi))
    throw new UserError(
      `${file.input} is text with no MIDI bytes in it: its numbers have no F0 or other status byte`,
    );
  yield held;
}

function hasMidi({ medium, bytes, fault }: Packet): boolean {
  return fault !== null || (medium === 'midi' && bytes.some((byte) => byte >= 0x80));
}

function endsSysex({ bytes, medium }: Packet): boolean {
  return medium === 'midi' ? bytes.includes(SYSEX_END) : medium !== 'stray';
}
