import { isChannelStatus, messageLength, type RouteParts } from '../../core/index.js';
import type { Collector } from '../text/collector.js';

export const NOTE_OFF = 0x80;
export const NOTE_ON = 0x90;
export const POLY_PRESSURE = 0xa0;
export const PROGRAM_CHANGE = 0xc0;
export const CHANNEL_PRESSURE = 0xd0;
export const PITCH_BEND = 0xe0;
export const QUARTER_FRAME = 0xf1;
const SONG_POSITION = 0xf2;
export const BEND_CENTRE = 8192;
/** No machine has been up for this many seconds, so such a clock counts from 1970. */
export const EARLIEST_DATE = 1e9;

/** What the loggers call each status, in lower case and without spaces. */
const NAMES: Readonly<Record<number, string>> = {
  0x80: 'noteoff',
  0x90: 'noteon',
  0xa0: 'polypressure polytouch polyaftertouch polyphonicaftertouch',
  0xb0: 'controlchange control',
  0xc0: 'programchange program',
  0xd0: 'channelpressure channelaftertouch',
  0xe0: 'pitchbend pitchwheel',
  0xf1: 'timecode quarterframe mtcquarterframe smptequarterframe',
  0xf2: 'songposition songpos songpositionpointer',
  0xf3: 'songselect',
  0xf6: 'tunerequest',
  0xf8: 'clock midiclock timingclock',
  0xfa: 'start',
  0xfb: 'continue',
  0xfc: 'stop',
  0xfe: 'activesensing activesense',
  0xff: 'reset systemreset',
};

const STATUSES = new Map(
  Object.entries(NAMES).flatMap(([status, names]) =>
    names.split(' ').map((name) => [name, Number(status)] as const),
  ),
);

export function statusNamed(name: string): number | undefined {
  return STATUSES.get(name.toLowerCase().replace(/[^a-z]/g, ''));
}

/**
 * Rebuilds a message that a log gives in words. `channel` counts from 0, and a 14-bit value is one number.
 * What cannot be rebuilt exactly is counted as skipped.
 */
export function emitEvent(
  out: Collector,
  status: number | undefined,
  channel: number,
  values: number[],
): void {
  const isWide = (status === PITCH_BEND || status === SONG_POSITION) && values.length === 1;
  const data = isWide ? [values[0] % 128, Math.floor(values[0] / 128)] : values;
  const fits = (value: number, limit: number): boolean =>
    Number.isInteger(value) && value >= 0 && value < limit;
  const hasChannel = status !== undefined && isChannelStatus(status);
  if (
    status === undefined ||
    data.length !== messageLength(status) - 1 ||
    !data.every((value) => fits(value, 128)) ||
    (hasChannel && !fits(channel, 16))
  )
    return out.skipLines();
  out.add(hasChannel ? status | channel : status, ...data);
  out.emit();
}

const PITCHES: Readonly<Record<string, number>> = { C: 0, D: 2, E: 4, F: 5, G: 7, A: 9, B: 11 };

/** For the loggers that call note 60 C3 unless told otherwise. Null if the text is no note name. */
export function noteNamed(out: Collector, text: string): number | null {
  const [, letter, accidental, octave] = /^([A-G])([#♯b♭]?)(-?\d)$/.exec(text.replace('−', '-')) ?? [];
  if (letter === undefined) return null;
  out.noticeOnce("note names are read with C3 as note 60, which is the logger's default");
  return (
    PITCHES[letter] + (accidental === '' ? 0 : '#♯'.includes(accidental) ? 1 : -1) + 12 * (Number(octave) + 2)
  );
}

const COMPUTER = 'computer';

/** For a logger that sees what a port sends and what it is sent. */
export function portEnds(port: string, isOutgoing: boolean): Pick<RouteParts, 'source' | 'destination'> {
  return isOutgoing ? { source: COMPUTER, destination: port } : { source: port, destination: COMPUTER };
}

/** MIDI Monitor's "From UM-ONE" or "To UM-ONE"; null in a language that is not known. */
export function monitorEnds(text: string): Pick<RouteParts, 'source' | 'destination'> | null {
  const [, from, port] = /^(?:(From|Von|De|Depuis)|To|An|Nach|Vers|À) (.+)$/.exec(text) ?? [];
  return port === undefined ? null : portEnds(port, from === undefined);
}
