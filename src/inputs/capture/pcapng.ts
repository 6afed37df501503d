import { counted, grouped, PCAPNG_BLOCK, PCAPNG_BYTE_ORDER_MARK, PCAPNG_OPTION } from '../../core/index.js';
import type { FileFormat } from '../file-format.js';
import { checkedLength, CorruptBlock, readBlocks, type BlockFormat } from './blocks.js';
import { CAPTURE_LIMITS } from './limits.js';
import { LinkDecoder } from './link-decoder.js';
import { i64, u16, u32 } from './numbers.js';
import { InterfaceClock } from './pcapng-clock.js';
import { findOption, padded, readOptions } from './pcapng-options.js';
import { Recording, type Channel } from './recording.js';

interface Interface {
  readonly linkType: number;
  readonly snapLength: number;
  readonly clock: InterfaceClock;
  /** Set in a recording of our own. */
  readonly channel: Channel | null;
  dropped: number;
}

const SHORTEST_BLOCK = 12;
const SHORTEST: Readonly<Record<number, number | undefined>> = {
  [PCAPNG_BLOCK.interface]: 20,
  [PCAPNG_BLOCK.oldPacket]: 32,
  [PCAPNG_BLOCK.simplePacket]: 16,
  [PCAPNG_BLOCK.statistics]: 24,
  [PCAPNG_BLOCK.packet]: 32,
};

/** The format of Wireshark and dumpcap, and of our recordings. */
export const pcapng: FileFormat = {
  recognises: (head) =>
    u32(head, 0) === PCAPNG_BLOCK.section && (head.length < 12 || isLittleSection(head, 0) !== null),
  read(chunks, file) {
    const decoder = new LinkDecoder(file);
    return readBlocks(chunks, new PcapngBlocks(decoder), decoder);
  },
};

function isLittleSection(bytes: Uint8Array, at: number): boolean | null {
  if (u32(bytes, at + 8, true) === PCAPNG_BYTE_ORDER_MARK) return true;
  return u32(bytes, at + 8) === PCAPNG_BYTE_ORDER_MARK ? false : null;
}

class PcapngBlocks implements BlockFormat {
  readonly headLength = SHORTEST_BLOCK;
  private isLittle = true;
  private interfaces: Interface[] = [];
  private packetCount = 0;
  private dropped = 0;
  private readonly recording: Recording;

  constructor(private readonly decoder: LinkDecoder) {
    this.recording = new Recording(decoder);
  }

  get nextName(): string {
    return this.packetCount === 0
      ? 'a block before the first packet'
      : `the block after packet ${grouped(this.packetCount)}`;
  }

  measure(bytes: Uint8Array, at: number): number {
    if (u32(bytes, at) === PCAPNG_BLOCK.section) {
      const isLittle = isLittleSection(bytes, at);
      if (isLittle === null) throw new CorruptBlock('opens a section with no byte order');
      this.isLittle = this.decoder.isLittleEndian = isLittle;
    }
    const length = checkedLength(u32(bytes, at + 4, this.isLittle), CAPTURE_LIMITS.blockBytes);
    const shortest = SHORTEST[u32(bytes, at, this.isLittle)] ?? SHORTEST_BLOCK;
    if (length < shortest || length % 4 !== 0)
      throw new CorruptBlock(`has the impossible length ${grouped(length)}`);
    return length;
  }

  read(bytes: Uint8Array, from: number, to: number): void {
    const { isLittle } = this;
    const end = to - 4;
    if (u32(bytes, end, isLittle) !== to - from) throw new CorruptBlock('gives two different lengths');
    switch (u32(bytes, from, isLittle)) {
      case PCAPNG_BLOCK.packet:
        return this.packet(u32(bytes, from + 8, isLittle), bytes, from, end);
      case PCAPNG_BLOCK.oldPacket:
        return this.packet(u16(bytes, from + 8, isLittle), bytes, from, end);
      case PCAPNG_BLOCK.simplePacket:
        return this.simplePacket(bytes, from, end);
      case PCAPNG_BLOCK.interface:
        return this.addInterface(bytes, from, end);
      case PCAPNG_BLOCK.statistics:
        return this.statistics(bytes, from, end);
      case PCAPNG_BLOCK.section:
        this.interfaces = [];
    }
  }

  finish(): void {
    this.recording.finish();
    if (this.dropped > 0)
      this.decoder.file.notice(`the capturing tool says that it dropped ${counted(this.dropped, 'packet')}`);
  }

  private addInterface(bytes: Uint8Array, from: number, end: number): void {
    const { isLittle, interfaces } = this;
    if (interfaces.length >= CAPTURE_LIMITS.interfacesPerSection) {
      throw new CorruptBlock(`passes the limit of ${grouped(interfaces.length)} interfaces`);
    }
    const options = readOptions(bytes, from + 16, end, isLittle);
    interfaces.push({
      linkType: u16(bytes, from + 8, isLittle),
      snapLength: u32(bytes, from + 12, isLittle),
      clock: new InterfaceClock(options, isLittle),
      channel: this.recording.channelFor(options),
      dropped: 0,
    });
  }

  private packet(id: number, bytes: Uint8Array, from: number, end: number): void {
    const { isLittle } = this;
    const start = from + 28;
    const length = u32(bytes, from + 20, isLittle);
    if (length > end - start)
      throw new CorruptBlock(`has no room for its ${counted(length, 'byte')} of data`);
    this.packetCount++;
    const source = this.interfaces.at(id);
    if (source === undefined) return this.decoder.file.skipped('undescribed interface frame');
    const time = this.timeOf(source, bytes, from);
    if (source.channel === null)
      return this.decoder.decode(source.linkType, time, bytes, start, start + length);
    const options = readOptions(bytes, start + padded(length), end, isLittle);
    this.recording.frame(
      source.channel,
      source.linkType,
      time,
      bytes.subarray(start, start + length),
      options,
    );
  }

  /** It has no time of its own, so it takes that of the packet before. */
  private simplePacket(bytes: Uint8Array, from: number, end: number): void {
    const { decoder } = this;
    this.packetCount++;
    const source = this.interfaces.at(0);
    if (source === undefined) return decoder.file.skipped('undescribed interface frame');
    const start = from + 12;
    const length = Math.min(u32(bytes, from + 8, this.isLittle), source.snapLength || Infinity, end - start);
    decoder.decode(source.linkType, decoder.time, bytes, start, start + length);
  }

  /** Another tool's time is not taken as the end of the capture: it outlives filtering and cutting. */
  private statistics(bytes: Uint8Array, from: number, end: number): void {
    const source = this.interfaces.at(u32(bytes, from + 8, this.isLittle));
    if (source === undefined) return;
    if (source.channel !== null)
      return this.recording.moment(source.channel, this.timeOf(source, bytes, from));
    const count = findOption(readOptions(bytes, from + 20, end, this.isLittle), PCAPNG_OPTION.droppedPackets);
    if (count?.length !== 8) return;
    const dropped = Math.max(source.dropped, Number(i64(count, 0, this.isLittle)));
    this.dropped += dropped - source.dropped;
    source.dropped = dropped;
  }

  private timeOf({ clock }: Interface, bytes: Uint8Array, block: number): number {
    return clock.secondsAt(u32(bytes, block + 12, this.isLittle), u32(bytes, block + 16, this.isLittle));
  }
}
