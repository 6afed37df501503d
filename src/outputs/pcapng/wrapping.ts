// What goes round a packet's bytes so that Wireshark decodes them.
import {
  asciiBytes,
  bytesOf,
  HOST_END,
  LINK_TYPE,
  NO_BYTES,
  PDU_TAG,
  SYSEX_END,
  SYSEX_START,
  writeHighFirst,
  type Medium,
  type Route,
} from '../../core/index.js';
import { LONGEST_DATAGRAM, udpHeaders } from './ip-header.js';

export interface Wrapping {
  readonly linkType: number;
  /** Cuts a packet into the payloads of one or more frames. */
  pieces(bytes: Uint8Array): Iterable<Uint8Array>;
  header(piece: Uint8Array): Uint8Array;
}

/** Wireshark refuses a frame of more than 256 KiB. */
const LONGEST_PIECE = 255 * 1024;

export function wrappingFor(medium: Medium, route: Route): Wrapping {
  const pieces = (bytes: Uint8Array): Iterable<Uint8Array> => sliced(bytes, LONGEST_PIECE);
  switch (medium) {
    case 'udp':
      return {
        linkType: LINK_TYPE.rawIp,
        pieces: (bytes) => sliced(bytes, LONGEST_DATAGRAM),
        header: udpHeaders(route),
      };
    case 'usb':
      return { linkType: LINK_TYPE.usbPcap, pieces, header: () => NO_BYTES };
    case 'hci': {
      if (route.source === null) return { linkType: LINK_TYPE.hci, pieces, header: () => NO_BYTES };
      const direction = Uint8Array.of(0, 0, 0, route.source === HOST_END ? 0 : 1);
      return { linkType: LINK_TYPE.hciWithDirection, pieces, header: () => direction };
    }
    case 'midi':
    case 'sysex': {
      const [sysex, other] = [pduTags('sysex', null), pduTags('data', 'MIDI')];
      return {
        linkType: LINK_TYPE.exportedPdu,
        pieces: splitAtSysex,
        header: (piece) => (sysexEnd(piece, 0) === piece.length ? sysex : other),
      };
    }
    default: {
      const tags = pduTags('data', medium.toUpperCase());
      return { linkType: LINK_TYPE.exportedPdu, pieces, header: () => tags };
    }
  }
}

function pduTags(dissector: string, protocolColumn: string | null): Uint8Array {
  const tag = (code: number, text: string): Uint8Array => {
    const length = (text.length + 3) & ~3;
    return bytesOf(
      writeHighFirst(code, 2, 8),
      writeHighFirst(length, 2, 8),
      asciiBytes(text.padEnd(length, '\0')),
    );
  };
  return bytesOf(
    tag(PDU_TAG.dissector, dissector),
    protocolColumn === null ? [] : tag(PDU_TAG.protocolColumn, protocolColumn),
    tag(PDU_TAG.end, ''),
  );
}

/** At least one piece, even of no bytes. */
function* sliced(bytes: Uint8Array, most: number): Generator<Uint8Array> {
  for (let at = 0; at === 0 || at < bytes.length; at += most) yield bytes.subarray(at, at + most);
}

/** Each whole SysEx is a piece of its own, because Wireshark's dissector reads exactly one. */
function* splitAtSysex(bytes: Uint8Array): Generator<Uint8Array> {
  let done = 0;
  for (let at = bytes.indexOf(SYSEX_START); at >= 0; at = bytes.indexOf(SYSEX_START, at + 1)) {
    const end = sysexEnd(bytes, at);
    if (end < 0) continue;
    if (at > done) yield* sliced(bytes.subarray(done, at), LONGEST_PIECE);
    yield* sliced(bytes.subarray(at, end), LONGEST_PIECE);
    done = end;
  }
  if (done === 0 || done < bytes.length) yield* sliced(bytes.subarray(done), LONGEST_PIECE);
}

/** Where the whole SysEx that starts at `from` ends; -1 if there is none. */
function sysexEnd(bytes: Uint8Array, from: number): number {
  if (bytes[from] !== SYSEX_START) return -1;
  let at = from + 1;
  while (bytes[at] < 0x80) at++;
  return bytes[at] === SYSEX_END ? at + 1 : -1;
}
