// Runs bytes through the real pipeline, for tests.
import { protocols } from '../../dissectors/index.js';
import {
  bytesOf,
  inspect,
  makePacket,
  makeRoute,
  reversed,
  walkFields,
  type ByteParts,
  type CaptureRecord,
  type Conversation,
  type Field,
  type Medium,
  type Packet,
  type Script,
  type SequenceMark,
} from '../core/index.js';
import { Pipeline, type PipelineOptions } from '../pipeline/pipeline.js';
import { expectSound } from './soundness.js';

export interface Result {
  readonly records: CaptureRecord[];
  readonly conversations: Conversation[];
  readonly marks: SequenceMark[];
  readonly endNames: Map<string, string>;
  /** The codes of all findings on all records, in order. */
  readonly codes: string[];
}

/** Every record that passes through here is also held to the rules in soundness.ts. */
export function runPackets(packets: Iterable<Packet>, options: Partial<PipelineOptions> = {}): Result {
  const result: Result = { records: [], conversations: [], marks: [], endNames: new Map(), codes: [] };
  const pipeline = new Pipeline(
    { protocols, detailed: true, ...options },
    {
      record: (record) => result.records.push(record),
      opened: (conversation) => result.conversations.push(conversation),
      sequence: (mark) => result.marks.push(mark),
      endNamed: (end, name) => result.endNames.set(end, name),
    },
  );
  for (const packet of packets) pipeline.push(packet);
  pipeline.end();
  for (const record of result.records) {
    expectSound(record);
    result.codes.push(...record.findings.map(({ code }) => code));
  }
  return result;
}

/** As a .syx file: no clock and no directions. */
export function readBytes(...parts: ByteParts): Result {
  return runPackets([makePacket('midi', makeRoute({ input: 'test' }), null, bytesOf(...parts))]);
}

export interface Decoded extends CaptureRecord {
  readonly codes: string[];
  /** The whole tree, flattened. */
  readonly fields: Field[];
  /** The first field with this label, or this id less the protocol. Throws if there is none. */
  field(labelOrName: string): Field;
  text(labelOrName: string): string | null;
}

export function decoded(record: CaptureRecord): Decoded {
  const fields = [...walkFields(inspect(record).fields)];
  const field = (key: string): Field => {
    const found = fields.find(({ label, spec }) => label === key || spec.name === key);
    if (!found) throw new Error(`No field "${key}" in: ${record.summary}`);
    return found;
  };
  return {
    ...record,
    codes: record.findings.map(({ code }) => code),
    fields,
    field,
    text: (key) => field(key).text,
  };
}

/** The last message in the bytes; those before it only set the scene. */
export function decode(...parts: ByteParts): Decoded {
  const record = readBytes(...parts).records.findLast(({ kind }) => kind !== 'event');
  if (!record) throw new Error('The bytes hold no record');
  return decoded(record);
}

export interface ReplayOptions extends Partial<PipelineOptions> {
  readonly medium?: Medium;
  /** `proxy` is sure to hear both directions; `sniffer` must hear an end to know; `file` has no clock or ends. */
  readonly tap?: 'proxy' | 'sniffer' | 'file';
  /** Lets the clock run on to this many milliseconds after the script. */
  readonly until?: number;
}

/** Plays a script of `[milliseconds, 'host' | 'device', bytes]` lines. */
export function replay(
  script: Script,
  { medium = 'midi', tap = 'proxy', until, ...options }: ReplayOptions = {},
): Result {
  const [source, destination] = medium === 'udp' ? ['192.0.2.1:5004', '192.0.2.2:5004'] : ['host', 'device'];
  const host = makeRoute(
    tap === 'file' ? { input: 'test' } : { input: 'test', source, destination, duplex: tap === 'proxy' },
  );
  const routes = { host, device: reversed(host) };
  const packets = script.map(([time, from, bytes]) =>
    makePacket(medium, routes[from], tap === 'file' ? null : time / 1000, bytes),
  );
  if (until !== undefined) packets.push(makePacket('tick', host, until / 1000));
  return runPackets(packets, options);
}
