// Each system's USB header is brought into one form, that of USBPcap. Halves without data are left out.
import { HOST_END, NO_BYTES, USB_HEADER, USB_TRANSFER } from '../../core/index.js';
import { u16, u32 } from './numbers.js';
import { snapped, type PacketSink } from './packet-sink.js';

interface Transfer {
  readonly bus: number;
  readonly device: number;
  readonly endpoint: number;
  readonly type: number;
  readonly isCompletion: boolean;
  readonly isSetup: boolean;
  readonly data: Uint8Array;
  /** On the bus. `data` is shorter if the capture cut it. */
  readonly length: number;
}

const MALFORMED = 'malformed USB frame';
const SETUP_BYTES = 8;
const COMPLETE_STAGE = 3;
const IN = 0x80;
const { control, isochronous, bulk, interrupt } = USB_TRANSFER;
const DARWIN_TYPES = [control, isochronous, bulk, interrupt];

export function decodeUsbPcap(sink: PacketSink, frame: Uint8Array): void {
  const size = u16(frame, 0, true);
  if (size < USB_HEADER.size || size > frame.length) return sink.file.skipped(MALFORMED);
  emit(sink, frame, size);
}

export function decodeUsbmon(sink: PacketSink, frame: Uint8Array, size: number, isLittle: boolean): void {
  if (frame.length < size) return sink.file.skipped(MALFORMED);
  const endpoint = frame[10];
  const isCompletion = frame[8] !== 'S'.charCodeAt(0);
  const isSetup = frame[9] === control && !isCompletion && frame[14] === 0;
  const hasData = isCompletion === ((endpoint & IN) !== 0) && frame[8] !== 'E'.charCodeAt(0);
  const length = isSetup ? SETUP_BYTES : hasData ? u32(frame, 32, isLittle) : 0;
  const data = isSetup ? frame.subarray(40, 48) : hasData ? frame.subarray(size, size + length) : NO_BYTES;
  const bus = u16(frame, 12, isLittle);
  convert(sink, { bus, device: frame[11], endpoint, type: frame[9], isCompletion, isSetup, data, length });
}

export function decodeDarwinUsb(sink: PacketSink, frame: Uint8Array): void {
  const size = frame[2];
  if (!(size >= 32 && size <= frame.length)) return sink.file.skipped(MALFORMED);
  const type = DARWIN_TYPES[frame[31]] ?? isochronous;
  const isCompletion = frame[3] === 1;
  const isSetup = type === control && !isCompletion;
  // Here the data of both directions comes with the completion.
  const length = isSetup ? SETUP_BYTES : isCompletion ? u32(frame, 4, true) : 0;
  const data = frame.subarray(size, size + length);
  convert(sink, {
    bus: frame[27],
    device: frame[29],
    endpoint: frame[30],
    type,
    isCompletion,
    isSetup,
    data,
    length,
  });
}

function convert(sink: PacketSink, transfer: Transfer): void {
  const { type, data } = transfer;
  if (data.length === 0) return;
  if (type === isochronous) return sink.file.skipped('other USB packet');
  const size = USB_HEADER.size + (type === control ? 1 : 0);
  const frame = new Uint8Array(size + data.length);
  const view = new DataView(frame.buffer);
  view.setUint16(0, size, true);
  frame[USB_HEADER.phase] = transfer.isCompletion && (type === control || transfer.endpoint >= IN) ? 1 : 0;
  view.setUint16(USB_HEADER.bus, transfer.bus, true);
  view.setUint16(USB_HEADER.device, transfer.device, true);
  frame[USB_HEADER.endpoint] = transfer.endpoint;
  frame[USB_HEADER.type] = type;
  view.setUint32(USB_HEADER.dataLength, transfer.length, true);
  if (type === control) frame[USB_HEADER.stage] = transfer.isSetup ? 0 : COMPLETE_STAGE;
  frame.set(data, size);
  emit(sink, frame, size);
}

function emit(sink: PacketSink, frame: Uint8Array, size: number): void {
  if (frame.length === size) return;
  const device = `USB ${u16(frame, USB_HEADER.bus, true)}.${u16(frame, USB_HEADER.device, true)}`;
  const route =
    frame[USB_HEADER.endpoint] & IN
      ? sink.routeBetween(device, HOST_END)
      : sink.routeBetween(HOST_END, device);
  const isData = frame[USB_HEADER.type] !== control;
  const fault = isData
    ? snapped(frame.length - size, u32(frame, USB_HEADER.dataLength, true), 'transfer')
    : null;
  sink.emit('usb', route, frame, fault);
}
