import { once } from 'node:events';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import pcapParser from 'pcap-parser';
import { describe, expect, test } from 'vitest';
import { bytesOf, hexBytes, joinBytes, UserError } from '../../core/index.js';
import { be, ethernet, ipv4, ipv6, le, pcapFile, readCapture, udp } from '../../testing/capture-files.js';
import { runPackets } from '../../testing/decode.js';
import { captureFormats } from './index.js';

const V4 = ipv4(udp('01 02 03'));
const V6 = ipv6(udp('01 02 03'));
const payloads = ({ packets }) => packets.map(({ bytes }) => hexBytes(bytes));

/** Hands a format its chunks directly, since finding the format joins the first 64 KiB. */
async function inChunks(file, size) {
  const context = { input: 'test', isStream: false, skipped() {}, notice() {} };
  const chunks = Array.from({ length: Math.ceil(file.length / size) }, (_, index) =>
    file.slice(index * size, (index + 1) * size),
  );
  const format = captureFormats.find((candidate) => candidate.recognises(file, context));
  const packets = [];
  for await (const batch of format.read(Readable.from(chunks), context)) packets.push(...batch);
  return packets.filter(({ medium }) => medium !== 'tick');
}

function blocks(order) {
  const pad = (bytes) => bytesOf(bytes, new Uint8Array(-bytes.length & 3));
  const block = (type, ...parts) => {
    const body = pad(bytesOf(...parts));
    return bytesOf(order(type, 4), order(body.length + 12, 4), body, order(body.length + 12, 4));
  };
  return {
    block,
    option: (code, value) => pad(bytesOf(order(code, 2), order(value.length, 2), value)),
    section: block(0x0a0d0d0a, order(0x1a2b3c4d, 4), order(1, 2), '0000', 'FF'.repeat(8)),
    link: (type, ...options) => block(1, order(type, 2), '0000', order(0, 4), ...options),
    packet: (id, stamp, frame) =>
      block(
        6,
        order(id, 4),
        order(Number(stamp >> 32n), 4),
        order(Number(stamp & 0xffffffffn), 4),
        order(frame.length, 4),
        order(frame.length, 4),
        frame,
      ),
  };
}

describe('pcap', () => {
  test.each([
    ['little', le],
    ['big', be],
  ])('agrees with pcap-parser on a %s-endian file', async (_, order) => {
    const bodies = fc.sample(fc.uint8Array({ maxLength: 1400, size: 'max' }), { seed: 1, numRuns: 300 });
    const file = pcapFile(
      1,
      bodies.map((body) => ethernet('0800', ipv4(udp(body)))),
      { order },
    );
    const theirs = [];
    const parser = pcapParser.parse(Readable.from([Buffer.from(file)]));
    parser.on('packet', ({ header, data }) =>
      theirs.push([header.timestampSeconds + header.timestampMicroseconds / 1e6, hexBytes(data, 42)]),
    );
    await once(parser, 'end');
    const { packets } = await readCapture(file, 4096);
    expect(theirs).toHaveLength(300);
    expect(packets.map(({ time, bytes }) => [time, hexBytes(bytes)])).toEqual(theirs);
  });

  test.each([le, be])('reads nanoseconds', async (order) => {
    const { packets } = await readCapture(pcapFile(101, [V4], { order, magic: 0xa1b23c4d }));
    expect(packets[0].time).toBe(1700000000.00025);
  });

  test('keeps all before a cut, wherever it falls, and says so', async () => {
    const file = pcapFile(101, [V4, V4]);
    const second = 24 + 16 + V4.length;
    for (let length = 4; length < file.length; length++) {
      const { packets } = await readCapture(file.subarray(0, length));
      const expected = [
        ...(length >= second ? ['udp'] : []),
        ...(length === 24 || length === second ? [] : ['input.truncated']),
      ];
      expect(packets.map(({ medium, fault }) => fault?.code ?? medium)).toEqual(expected);
    }
  });

  test('keeps all before a corrupt length', async () => {
    const file = pcapFile(101, [V4, V4, V4]);
    file.set(le(0x7fffffff, 4), 24 + 16 + V4.length + 8);
    const { packets } = await readCapture(file);
    expect(packets.map(({ medium }) => medium)).toEqual(['udp', 'event']);
    expect(packets[1].fault.text).toContain(
      'packet 2, at byte 71, claims 2,147,483,647 bytes, above the limit of 262,144',
    );
  });

  test('starts the clock at the first frame and runs it to the last, MIDI or not', async () => {
    const tcp = ipv4(new Uint8Array(20), { protocol: 6 });
    const { all, skipped } = await readCapture(pcapFile(101, [tcp, V4, tcp]));
    expect(all.map(({ medium, time }) => [medium, time - 1.7e9])).toEqual([
      ['tick', 0.25],
      ['udp', 1.25],
      ['tick', 2.25],
    ]);
    expect(skipped).toEqual({ 'TCP packet': 2 });
  });
});

describe('pcapng', () => {
  const [little, big] = [blocks(le), blocks(be)];
  const file = joinBytes([
    little.section,
    little.link(101),
    little.link(1, little.option(9, [9])),
    little.packet(0, 1_700_000_000_500_000n, V4),
    little.block(0x0bad, 'DEADBEEF'),
    little.packet(1, 1_700_000_001_250_000_000n, ethernet('86DD', V6)),
    little.block(3, le(V4.length, 4), V4),
    big.section,
    big.link(101, big.option(9, [0x8a]), big.option(14, be(1_700_000_000, 8))),
    big.packet(0, 2n * 1024n + 512n, V4),
    big.block(2, be(0, 4), be(0, 4), be(3 * 1024, 4), be(V4.length, 4), be(V4.length, 4), V4),
    big.packet(1, 0n, V4),
    big.block(5, be(0, 4), be(0, 8), big.option(5, be(7, 8))),
  ]);

  test('reads sections of either order, interfaces, resolutions, offsets and all three packet blocks', async () => {
    const read = await readCapture(file);
    expect(read.packets.map(({ time }) => time - 1.7e9)).toEqual([0.5, 1.25, 1.25, 2.5, 3]);
    expect(payloads(read)).toEqual(Array(5).fill('01 02 03'));
    expect(read.skipped).toEqual({ 'undescribed interface frame': 1 });
    expect(read.notices).toEqual(['the capturing tool says that it dropped 7 packets']);
  });

  test('reads the same however the file is chunked', async () => {
    for (const whole of [file, pcapFile(101, [V4, V6, new Uint8Array(0), V4])]) {
      const expected = await inChunks(whole, whole.length);
      expect(expected.length).toBeGreaterThan(2);
      for (const size of [1, 2, 3, 11, 12, 13, 16, 47, 100])
        expect(await inChunks(whole, size)).toEqual(expected);
    }
  });

  test.each([
    ['a length of 0', bytesOf(le(6, 4), le(0, 4), le(0, 4)), 'impossible length 0'],
    ['a huge length', bytesOf(le(6, 4), le(2 ** 31, 4), le(0, 4)), 'above the limit of 16,777,216'],
    ['lengths that differ', bytesOf(le(9, 4), le(12, 4), le(16, 4)), 'two different lengths'],
    [
      'data longer than the block',
      little.block(6, le(0, 12), le(999, 4), le(999, 4)),
      'no room for its 999 bytes',
    ],
  ])('keeps all before %s', async (_, damage, text) => {
    const good = little.packet(0, 1n, V4);
    const { packets } = await readCapture(joinBytes([little.section, little.link(101), good, damage, good]));
    expect(packets.map(({ medium }) => medium)).toEqual(['udp', 'event']);
    expect(packets[1].fault).toMatchObject({ code: 'input.truncated', text: expect.stringContaining(text) });
  });

  test('survives damage to any byte', async () => {
    const edits = fc.array(fc.tuple(fc.integer({ min: 12, max: file.length - 1 }), fc.nat(255)), {
      minLength: 1,
      maxLength: 4,
    });
    const property = fc.asyncProperty(edits, async (changes) => {
      const damaged = file.slice();
      for (const [at, byte] of changes) damaged[at] = byte;
      const { all } = await readCapture(damaged);
      runPackets(all);
      return all.every(({ time }) => time === null || Math.abs(time) < 8.64e12);
    });
    await fc.assert(property, { seed: 3, numRuns: 1000 });
  });

  test('refuses a recording of a later version', async () => {
    const comment = little.option(1, new TextEncoder().encode('syxray {"version":2}'));
    await expect(readCapture(joinBytes([little.section, little.link(252, comment)]))).rejects.toThrow(
      UserError,
    );
  });
});

describe('link layers', () => {
  test.each([
    ['Ethernet, padded', 1, (ip, type) => ethernet(type, ip, '00'.repeat(18))],
    ['two VLAN tags', 1, (ip, type) => ethernet('88A8 0001 8100 0002', type, ip)],
    ['raw IP', 101, (ip) => ip],
    ['raw IP of the BSDs', 12, (ip) => ip],
    ['BSD loopback', 0, (ip) => bytesOf(le(ip === V4 ? 2 : 30, 4), ip)],
    ['OpenBSD loopback', 108, (ip) => bytesOf(be(ip === V4 ? 2 : 24, 4), ip)],
    ['Linux cooked', 113, (ip, type) => bytesOf('0000 0304 0006', '00'.repeat(8), type, ip)],
    ['Linux cooked v2', 276, (ip, type) => bytesOf(type, '00'.repeat(18), ip)],
    [
      "Apple's packet tap",
      258,
      (ip, type) => bytesOf(le(108, 4), le(1, 4), le(1, 4), '00'.repeat(96), ethernet(type, ip)),
    ],
  ])('%s', async (_, linkType, wrap) => {
    const read = await readCapture(pcapFile(linkType, [wrap(V4, '0800'), wrap(V6, '86DD')]));
    expect(payloads(read)).toEqual(['01 02 03', '01 02 03']);
    expect(read.packets.map(({ route }) => [route.source, route.destination])).toEqual([
      ['192.0.2.1:5005', '192.0.2.2:5007'],
      ['[2001:db8::1]:5005', '[2001:db8::2]:5007'],
    ]);
  });

  test('counts what it cannot decode', async () => {
    expect((await readCapture(pcapFile(127, [V4]))).skipped).toEqual({ 'undecoded link type 127 frame': 1 });
    const { skipped } = await readCapture(
      pcapFile(1, [ethernet('0806 00'), bytesOf('00'), ethernet('0800 45')]),
    );
    expect(skipped).toEqual({ 'ARP packet': 1, 'malformed frame': 1, 'malformed or cut-short IP packet': 1 });
  });

  test('a short snap length is an error on MIDI only', async () => {
    const midi = ipv4(udp('8061 0001 00000000 000000A1 0B F0 41 10 42 12 40 00 7F 00 41 F7')).subarray(0, -2);
    const other = ipv4(udp('01'.repeat(40), 53, 53)).subarray(0, 40);
    const { all } = await readCapture(pcapFile(101, [other, midi]));
    expect(runPackets(all).codes).toEqual(['input.truncated', 'sysex.incomplete']);
  });
});

describe('fragments', () => {
  const data = Uint8Array.from({ length: 40 }, (_, index) => index);
  const parts = [0, 16, 32].map((at) => udp(data).subarray(at, at + 16));
  const v4 = (index, id = 9) => ipv4(parts[index], { id, fragment: (index < 2 ? 0x2000 : 0) | (index * 2) });
  const v6 = (index) =>
    ipv6(
      bytesOf(
        '2C 00 01 04 00000000',
        '11 00',
        be(index * 16 + (index < 2 ? 1 : 0), 2),
        be(9, 4),
        parts[index],
      ),
      0,
    );

  test.each([v4, v6])('join in any order, with repeats', async (fragment) => {
    for (const order of [
      [0, 1, 2],
      [2, 1, 0],
      [1, 1, 2, 0],
    ]) {
      expect(
        payloads(
          await readCapture(
            pcapFile(
              101,
              order.map((index) => fragment(index)),
            ),
          ),
        ),
      ).toEqual([hexBytes(data)]);
    }
  });

  test('are never joined round a hole, across datagrams or after 30 s', async () => {
    const filler = Array(31).fill(bytesOf('00'));
    for (const frames of [
      [v4(0), v4(1, 8), v4(2)],
      [v4(0), v4(1), ...filler, v4(2)],
    ]) {
      const { packets, skipped } = await readCapture(pcapFile(101, frames));
      expect([packets, skipped['unjoined IP fragment']]).toEqual([[], 3]);
    }
  });

  test('wait in limited numbers', async () => {
    const { section, link, packet } = blocks(le);
    const starts = Array.from({ length: 300 }, (_, id) => packet(0, 0n, v4(0, id)));
    const ends = [0, 299].flatMap((id) => [packet(0, 0n, v4(1, id)), packet(0, 0n, v4(2, id))]);
    const { packets, notices } = await readCapture(joinBytes([section, link(101), ...starts, ...ends]));
    expect(packets).toHaveLength(1);
    expect(notices).toEqual([expect.stringContaining('limit of 256 datagrams')]);
  });
});
