import { HOST_END, joinBytes } from '../../core/index.js';
import { u16 } from './numbers.js';
import { snapped, type PacketSink } from './packet-sink.js';

const ACL_DATA = 2;
const ACL_HEADER = 5;
const MONITOR_OPCODE = { aclSent: 4, aclReceived: 5 };

/** A packet that begins with its type. `isReceived` is null where the capture has no directions. */
export function decodeHci(sink: PacketSink, frame: Uint8Array, isReceived: boolean | null): void {
  if (frame[0] !== ACL_DATA || frame.length < ACL_HEADER) return sink.file.skipped('other HCI packet');
  const peer = `BLE ${u16(frame, 1, true) & 0x0fff}`;
  const route =
    isReceived === null
      ? sink.route
      : isReceived
        ? sink.routeBetween(peer, HOST_END)
        : sink.routeBetween(HOST_END, peer);
  sink.emit('hci', route, frame, snapped(frame.length - ACL_HEADER, u16(frame, 3, true), 'packet'));
}

/** ACL data without the type in front. */
export function decodeAcl(sink: PacketSink, frame: Uint8Array, isReceived: boolean): void {
  decodeHci(sink, joinBytes([[ACL_DATA], frame]), isReceived);
}

/** A packet from BlueZ's monitor, whose opcode gives both type and direction. */
export function decodeMonitored(sink: PacketSink, frame: Uint8Array, opcode: number): void {
  const { aclSent, aclReceived } = MONITOR_OPCODE;
  if (opcode === aclSent || opcode === aclReceived) decodeAcl(sink, frame, opcode === aclReceived);
  else sink.file.skipped('other HCI packet');
}
