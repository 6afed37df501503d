import {
  bytesOf,
  readLowFirst,
  USB_HEADER,
  USB_TRANSFER,
  writeLowFirst,
  type Medium,
} from '../core/index.js';

/** Typed bytes as a capture would have held them. */
export interface Envelope {
  /** What a transport takes. */
  readonly packet: Uint8Array;
  /** What its dissector reads. */
  readonly carrier: Uint8Array;
}

const ACL_DATA = 2;
const ATT_NOTIFICATION = 0x1b;

/** People paste USB events or a Bluetooth value without the headers that a capture has. Null if none are lacking. */
export function envelopeFor(medium: Medium | undefined, bytes: Uint8Array): Envelope | null {
  if (medium === 'usb' && ![USB_HEADER.size, USB_HEADER.size + 1].includes(readLowFirst(bytes, 0, 2, 8))) {
    const packet = bytesOf(new Uint8Array(USB_HEADER.size).with(0, USB_HEADER.size), bytes);
    packet[USB_HEADER.type] = USB_TRANSFER.bulk;
    packet.set(writeLowFirst(bytes.length, 4, 8), USB_HEADER.dataLength);
    return { packet, carrier: packet };
  }
  if (medium !== 'hci' || bytes[0] === ACL_DATA) return null;
  // A value begins with a byte above 7Fh, and an attribute packet with its opcode.
  const carrier = bytes[0] < 0x80 ? bytes : bytesOf(ATT_NOTIFICATION, '00 00', bytes);
  const sized = (extra: number): number[] => writeLowFirst(carrier.length + extra, 2, 8);
  return { packet: bytesOf(ACL_DATA, '00 20', sized(4), sized(0), '04 00', carrier), carrier };
}
