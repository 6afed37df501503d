import {
  counted,
  grouped,
  makePacket,
  makeRoute,
  NO_BYTES,
  UserError,
  type Packet,
} from '../../core/index.js';
import { readWhole } from '../chunks.js';
import { byteEdit, type FileContext, type FileFormat, type Rewrite } from '../file-format.js';
import { FILE_LIMITS } from '../limits.js';
import { findHeader, findWrappedHeader, layoutOf } from './chunks.js';
import { mergeTracks, TempoMap } from './timeline.js';
import { Track, type TrackEvent } from './track.js';

const BATCH = 4096;

/** A Standard MIDI File. It is held whole, because its tracks lie one after another and play at once. */
export const midiFile: FileFormat = {
  recognises: (head) => findHeader(head) !== null,
  async *read(chunks, file) {
    const bytes = await readWhole(chunks, FILE_LIMITS.midiFile, `${file.input} is a MIDI file`);
    let batch: Packet[] = [];
    for (const packet of packetsOf(bytes, file)) {
      if (batch.push(packet) < BATCH) continue;
      yield batch;
      batch = [];
    }
    yield batch;
  },
};

/** Read as a dump, its SysEx events would have their lengths among their data. */
export const wrappedMidiFile: FileFormat = {
  ...midiFile,
  recognises: (head) => findWrappedHeader(head) !== null,
};

function* packetsOf(bytes: Uint8Array, file: FileContext): Generator<Packet> {
  const known = findHeader(bytes);
  const header = known ?? findWrappedHeader(bytes) ?? 0;
  if (known === null) file.notice(`passed over ${counted(header, 'byte')} before the MIDI file's header`);
  const { format, division, tracks, shortfall } = layoutOf(bytes, header);
  const route = makeRoute({ input: file.input });
  let continuations = 0;
  const count = (): void => {
    if (++continuations <= FILE_LIMITS.sysexContinuations) return;
    const limit = `${grouped(FILE_LIMITS.sysexContinuations)} events that continue a SysEx`;
    throw new UserError(`${file.input} is a MIDI file past the limit of ${limit}`);
  };
  const readers = tracks.map((chunk, index) => new Track(bytes, chunk, index + 1, count).events());
  // The tracks of format 2 are separate pieces, each with a tempo of its own.
  const pieces = format === 2 ? readers : [mergeTracks(readers)];
  let time: number | null = 0;
  for (const piece of pieces) {
    const tempoMap: TempoMap = new TempoMap(division, time ?? 0);
    for (const event of piece) {
      time = tempoMap.timeOf(event);
      if (event.medium === 'tick') continue;
      const packet = makePacket(event.medium, route, time, event.bytes, event.fault);
      file.locate?.(packet, rewriteOf(event));
      yield packet;
    }
  }
  if (time === null) file.notice('its header gives a tick no length, so the messages have no times');
  if (shortfall !== null) yield makePacket('event', route, time, NO_BYTES, shortfall);
}

function rewriteOf({ bytes, spans }: TrackEvent): Rewrite {
  return (index, value) => {
    let fromEnd = bytes.length - index;
    for (const [from, to] of spans.toReversed()) {
      if (fromEnd <= to - from) return byteEdit(to - fromEnd, value);
      fromEnd -= to - from;
    }
    return null;
  };
}
