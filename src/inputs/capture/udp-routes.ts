import { hexBytes, LIMITS, NO_BYTES, type Route } from '../../core/index.js';
import { u16 } from './numbers.js';
import type { PacketSink } from './packet-sink.js';

interface Entry {
  readonly addresses: Uint8Array;
  readonly ports: number;
  readonly route: Route;
}

/** Finds a datagram's route from the bytes of its headers, spelling out addresses only the first time. */
export class UdpRoutes {
  private readonly entries = new Map<number, Entry>();
  private latest: Entry | null = null;
  private bytes = NO_BYTES;
  private at = 0;
  private size = 0;

  constructor(private readonly sink: PacketSink) {}

  /** The source address lies at `at`, and the destination straight after it. */
  setAddresses(bytes: Uint8Array, at: number, size: number): void {
    this.bytes = bytes;
    this.at = at;
    this.size = size;
  }

  addressKey(): string {
    return hexBytes(this.bytes, this.at, this.at + 2 * this.size);
  }

  between(sourcePort: number, destinationPort: number): Route {
    const ports = (sourcePort << 16) | destinationPort;
    if (this.latest?.ports !== ports || !this.hasAddresses(this.latest.addresses))
      this.latest = this.find(ports, sourcePort, destinationPort);
    return this.latest.route;
  }

  private find(ports: number, sourcePort: number, destinationPort: number): Entry {
    const { bytes, at, size } = this;
    let hash = ports;
    for (let index = 0; index < 2 * size; index++) hash = (Math.imul(hash, 31) + bytes[at + index]) | 0;
    const entry = this.entries.get(hash);
    if (entry?.ports === ports && this.hasAddresses(entry.addresses)) return entry;

    const route = this.sink.routeBetween(
      `${addressText(bytes, at, size)}:${sourcePort}`,
      `${addressText(bytes, at + size, size)}:${destinationPort}`,
    );
    if (this.entries.size >= LIMITS.streams) this.entries.clear();
    const added = { addresses: Uint8Array.from(bytes.subarray(at, at + 2 * size)), ports, route };
    this.entries.set(hash, added);
    return added;
  }

  private hasAddresses(addresses: Uint8Array): boolean {
    const { bytes, at, size } = this;
    if (addresses.length !== 2 * size) return false;
    for (let index = 0; index < addresses.length; index++) {
      if (addresses[index] !== bytes[at + index]) return false;
    }
    return true;
  }
}

/** `192.0.2.1` or `[2001:db8::1]`. The URL parser knows how IPv6 addresses are shortened. */
function addressText(bytes: Uint8Array, at: number, size: number): string {
  if (size === 4) return bytes.subarray(at, at + 4).join('.');
  const groups = Array.from({ length: 8 }, (_, index) => u16(bytes, at + 2 * index).toString(16));
  return new URL(`http://[${groups.join(':')}]`).hostname;
}
