import { Fragments } from './fragments.js';
import { u16, u32 } from './numbers.js';
import { snapped, type PacketSink } from './packet-sink.js';
import { UdpRoutes } from './udp-routes.js';

const UDP = 17;
const UDP_HEADER = 8;
const IPV6_FRAGMENT = 44;
/** Hop-by-hop options, routing and destination options. */
const IPV6_EXTENSIONS = [0, 43, 60];
const OTHER_PROTOCOLS: Readonly<Record<number, string | undefined>> = {
  1: 'ICMP packet',
  2: 'IGMP packet',
  6: 'TCP packet',
  58: 'ICMPv6 packet',
};
const MALFORMED = 'malformed or cut-short IP packet';

/** Finds the UDP datagrams in IPv4 and IPv6 packets. Checksums are ignored: offloading leaves them wrong. */
export class IpDecoder {
  private readonly routes: UdpRoutes;
  private readonly fragments: Fragments;

  constructor(private readonly sink: PacketSink) {
    this.routes = new UdpRoutes(sink);
    this.fragments = new Fragments(sink);
  }

  decode(bytes: Uint8Array, from: number, to: number): void {
    const version = bytes[from] >> 4;
    if (version === 4 && from + 20 <= to) this.version4(bytes, from, to);
    else if (version === 6 && from + 40 <= to) this.version6(bytes, from, to);
    else this.sink.file.skipped(version === 4 || version === 6 ? MALFORMED : 'non-IP frame');
  }

  finish(): void {
    this.fragments.finish();
  }

  private version4(bytes: Uint8Array, from: number, to: number): void {
    const protocol = bytes[from + 9];
    if (protocol !== UDP) return this.skip(protocol);
    const start = from + (bytes[from] & 0x0f) * 4;
    // A length of 0 was left for the network card to fill in.
    const end = from + (u16(bytes, from + 2) || to - from);
    if (start < from + 20 || start > end) return this.sink.file.skipped(MALFORMED);
    this.routes.setAddresses(bytes, from + 12, 4);
    const flags = u16(bytes, from + 6);
    if ((flags & 0x3fff) === 0) return this.udp(bytes, start, Math.min(end, to));
    const whole = this.fragments.add(`${this.routes.addressKey()} ${u16(bytes, from + 4)}`, {
      offset: (flags & 0x1fff) * 8,
      length: end - start,
      isLast: (flags & 0x2000) === 0,
      bytes: bytes.subarray(start, Math.min(end, to)),
    });
    if (whole !== null) this.udp(whole, 0, whole.length);
  }

  private version6(bytes: Uint8Array, from: number, to: number): void {
    const end = from + 40 + (u16(bytes, from + 4) || to - from - 40);
    const kept = Math.min(end, to);
    this.routes.setAddresses(bytes, from + 8, 16);
    const [protocol, at] = pastExtensions(bytes[from + 6], bytes, from + 40, kept);
    if (protocol === UDP) return this.udp(bytes, at, kept);
    if (protocol !== IPV6_FRAGMENT || at + 8 > kept) return this.skip(protocol);
    if (bytes[at] !== UDP && !IPV6_EXTENSIONS.includes(bytes[at])) return this.skip(bytes[at]);
    const whole = this.fragments.add(`${this.routes.addressKey()} ${u32(bytes, at + 4)}`, {
      offset: u16(bytes, at + 2) & 0xfff8,
      length: end - at - 8,
      isLast: (bytes[at + 3] & 1) === 0,
      bytes: bytes.subarray(at + 8, kept),
    });
    if (whole === null) return;
    const [inner, start] = pastExtensions(bytes[at], whole, 0, whole.length);
    if (inner === UDP) this.udp(whole, start, whole.length);
    else this.skip(inner);
  }

  private udp(bytes: Uint8Array, from: number, to: number): void {
    const length = u16(bytes, from + 4) || to - from;
    if (from + UDP_HEADER > to || length < UDP_HEADER) return this.sink.file.skipped(MALFORMED);
    const payload = bytes.subarray(from + UDP_HEADER, Math.min(from + length, to));
    const route = this.routes.between(u16(bytes, from), u16(bytes, from + 2));
    this.sink.emit('udp', route, payload, snapped(payload.length, length - UDP_HEADER, 'datagram'));
  }

  private skip(protocol: number): void {
    this.sink.file.skipped(OTHER_PROTOCOLS[protocol] ?? 'other IP packet');
  }
}

function pastExtensions(
  first: number,
  bytes: Uint8Array,
  from: number,
  to: number,
): [protocol: number, at: number] {
  let protocol = first;
  let at = from;
  for (; IPV6_EXTENSIONS.includes(protocol) && at + 8 <= to; at += 8 + bytes[at + 1] * 8)
    protocol = bytes[at];
  return [protocol, at];
}
