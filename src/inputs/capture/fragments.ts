import { CAPTURE_LIMITS } from './limits.js';
import type { PacketSink } from './packet-sink.js';

export interface Fragment {
  readonly offset: number;
  /** On the wire. `bytes` is shorter if the capture cut it. */
  readonly length: number;
  readonly isLast: boolean;
  readonly bytes: Uint8Array;
}

interface Datagram {
  readonly started: number | null;
  /** In order of their offsets. */
  readonly fragments: Fragment[];
  size: number;
}

const LONGEST_DATAGRAM = 0xffff;

/** Joins IP fragments, which may come in any order and more than once. */
export class Fragments {
  private readonly waiting = new Map<string, Datagram>();
  private hasToldOfLimit = false;

  constructor(private readonly sink: PacketSink) {}

  /** Returns the datagram that this fragment completes, if any. */
  add(key: string, fragment: Fragment): Uint8Array | null {
    const datagram = this.datagramFor(key);
    const { fragments } = datagram;
    if (fragments.some(({ offset, length }) => offset === fragment.offset && length === fragment.length))
      return null;
    const place = fragments.findLastIndex(({ offset }) => offset <= fragment.offset) + 1;
    // A copy, so that a few waiting bytes do not keep a whole chunk of the file alive.
    fragments.splice(place, 0, { ...fragment, bytes: new Uint8Array(fragment.bytes) });
    datagram.size += fragment.length;
    if (datagram.size > LONGEST_DATAGRAM || fragments.length > CAPTURE_LIMITS.fragmentsPerDatagram) {
      this.dropAtLimit(key);
      return null;
    }
    const whole = joined(fragments);
    if (whole !== null) this.waiting.delete(key);
    return whole;
  }

  finish(): void {
    for (const key of this.waiting.keys()) this.drop(key);
  }

  private datagramFor(key: string): Datagram {
    const { time } = this.sink;
    // Identifiers are used again, and an old fragment must not complete a new datagram.
    for (const [oldKey, { started }] of this.waiting) {
      if (time === null || started === null || time - started <= CAPTURE_LIMITS.fragmentSeconds) break;
      this.drop(oldKey);
    }
    let datagram = this.waiting.get(key);
    if (datagram === undefined) {
      const [oldest] = this.waiting.keys();
      if (this.waiting.size >= CAPTURE_LIMITS.fragmentedDatagrams) this.dropAtLimit(oldest);
      this.waiting.set(key, (datagram = { started: time, fragments: [], size: 0 }));
    }
    return datagram;
  }

  private dropAtLimit(key: string): void {
    this.drop(key);
    if (this.hasToldOfLimit) return;
    this.hasToldOfLimit = true;
    const { fragmentedDatagrams, fragmentsPerDatagram } = CAPTURE_LIMITS;
    this.sink.file.notice(
      `IP fragments were dropped at the reassembly limit of ${fragmentedDatagrams} datagrams, each of ${fragmentsPerDatagram} fragments and 64 KiB`,
    );
  }

  private drop(key: string): void {
    this.sink.file.skipped('unjoined IP fragment', this.waiting.get(key)?.fragments.length);
    this.waiting.delete(key);
  }
}

/** Null while there is a hole or an overlap. The result stops where the capture first cut a fragment. */
function joined(fragments: readonly Fragment[]): Uint8Array | null {
  if (!fragments[fragments.length - 1].isLast) return null;
  let end = 0;
  for (const { offset, length } of fragments) {
    if (offset !== end) return null;
    end += length;
  }
  const whole = new Uint8Array(end);
  for (const { offset, length, bytes } of fragments) {
    whole.set(bytes, offset);
    if (bytes.length < length) return whole.subarray(0, offset + bytes.length);
  }
  return whole;
}
