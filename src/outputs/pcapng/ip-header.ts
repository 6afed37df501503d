import { bytesOf, writeHighFirst, type Route } from '../../core/index.js';

/** The most that a datagram carries over either version of IP. */
export const LONGEST_DATAGRAM = 65_507;
const UDP = 17;
const HOP_LIMIT = 64;

/** Makes IP and UDP headers for a route. An end that is no IP address gets the address of all zeros. */
export function udpHeaders({ source, destination }: Route): (payload: Uint8Array) => Uint8Array {
  const ends = [parseEnd(source), parseEnd(destination)];
  const isV6 = ends.some(({ address }) => address.length === 16);
  const addresses = ends.flatMap(({ address }) =>
    isV6 && address.length === 4 ? [...bytesOf('00'.repeat(10), 'FF FF', address)] : address,
  );
  const ports = ends.flatMap(({ port }) => writeHighFirst(port, 2, 8));
  const ip = isV6
    ? bytesOf('60 00 00 00 00 00', UDP, HOP_LIMIT)
    : bytesOf('45 00 00 00 00 00 00 00', HOP_LIMIT, UDP, '00 00');
  const template = bytesOf(ip, addresses, ports, '00 00 00 00');
  const udpAt = template.length - 8;

  return (payload) => {
    const header = template.slice();
    const udpLength = 8 + payload.length;
    setWord(header, udpAt + 4, udpLength);
    if (isV6) {
      setWord(header, 4, udpLength);
      // Only over IPv6 must a datagram have a checksum.
      const sum = wordSum(header.subarray(ip.length)) + UDP + udpLength + wordSum(payload);
      setWord(header, udpAt + 6, checksum(sum) || 0xffff);
    } else {
      setWord(header, 2, udpAt + udpLength);
      setWord(header, 10, checksum(wordSum(header.subarray(0, udpAt))));
    }
    return header;
  };
}

function parseEnd(end: string | null): { address: number[]; port: number } {
  const [, host = '', port = '0'] = /^\[?(.*?)(?:%.*?)?\]?:(\d{1,5})$/.exec(end ?? '') ?? [];
  return { address: parseAddress(host), port: Number(port) };
}

function parseAddress(host: string): number[] {
  if (/^(\d{1,3}\.){3}\d{1,3}$/.test(host)) return host.split('.').map(Number);
  const url = `http://[${host}]`;
  if (!/^[\da-f:.]+$/i.test(host) || !URL.canParse(url)) return [0, 0, 0, 0];
  const [front, back = []] = new URL(url).hostname
    .slice(1, -1)
    .split('::')
    .map((half) => half.split(':').filter(Boolean));
  const groups = [...front, ...Array<string>(8 - front.length - back.length).fill('0'), ...back];
  return groups.flatMap((group) => writeHighFirst(parseInt(group, 16), 2, 8));
}

function setWord(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value >> 8;
  bytes[at + 1] = value;
}

function wordSum(bytes: Uint8Array): number {
  return bytes.reduce((sum, byte, at) => sum + (at % 2 === 0 ? byte << 8 : byte), 0);
}

function checksum(sum: number): number {
  return 0xffff - (sum % 0xffff || 0xffff);
}
