import { grouped } from '../../core/index.js';
import type { FileFormat } from '../file-format.js';
import { checkedLength, readBlocks, type BlockFormat } from './blocks.js';
import { CAPTURE_LIMITS } from './limits.js';
import { LinkDecoder } from './link-decoder.js';
import { u32 } from './numbers.js';

interface Variant {
  readonly unitsPerSecond: number;
  readonly packetHeader: number;
}

const VARIANTS: ReadonlyMap<number, Variant> = new Map([
  [0xa1b2c3d4, { unitsPerSecond: 1e6, packetHeader: 16 }],
  [0xa1b23c4d, { unitsPerSecond: 1e9, packetHeader: 16 }],
  // The patched format that some routers write.
  [0xa1b2cd34, { unitsPerSecond: 1e6, packetHeader: 24 }],
]);
const FILE_HEADER = 24;

/** The classic format of tcpdump. */
export const pcap: FileFormat = {
  recognises: (head) => VARIANTS.has(u32(head, 0)) || VARIANTS.has(u32(head, 0, true)),
  read(chunks, file) {
    const decoder = new LinkDecoder(file);
    return readBlocks(chunks, new PcapBlocks(decoder), decoder);
  },
};

class PcapBlocks implements BlockFormat {
  headLength = FILE_HEADER;
  private variant: Variant | undefined;
  private isLittle = false;
  private linkType = 0;
  private longestFrame = 0;
  private packetCount = 0;

  constructor(private readonly decoder: LinkDecoder) {}

  get nextName(): string {
    return this.variant === undefined ? 'its header' : `packet ${grouped(this.packetCount + 1)}`;
  }

  measure(bytes: Uint8Array, at: number): number {
    if (this.variant === undefined) return FILE_HEADER;
    return this.headLength + checkedLength(u32(bytes, at + 8, this.isLittle), this.longestFrame);
  }

  read(bytes: Uint8Array, from: number, to: number): void {
    const { variant, isLittle } = this;
    if (variant === undefined) return this.readHeader(bytes, from);
    const time = u32(bytes, from, isLittle) + u32(bytes, from + 4, isLittle) / variant.unitsPerSecond;
    this.packetCount++;
    this.decoder.decode(this.linkType, time, bytes, from + variant.packetHeader, to);
  }

  private readHeader(bytes: Uint8Array, at: number): void {
    const isLittle = VARIANTS.has(u32(bytes, at, true));
    this.isLittle = this.decoder.isLittleEndian = isLittle;
    this.variant = VARIANTS.get(u32(bytes, at, isLittle));
    this.headLength = this.variant?.packetHeader ?? FILE_HEADER;
    const snapLength = u32(bytes, at + 16, isLittle);
    this.longestFrame = Math.min(
      Math.max(snapLength, CAPTURE_LIMITS.usualFrameBytes),
      CAPTURE_LIMITS.blockBytes,
    );
    // The upper half tells of a frame check sequence, which the lengths in the IP header leave out anyway.
    this.linkType = u32(bytes, at + 20, isLittle) & 0xffff;
  }
}
