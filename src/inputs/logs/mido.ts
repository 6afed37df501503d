import { SYSEX_END, SYSEX_START } from '../../core/index.js';
import type { Collector, LineReader } from '../text/collector.js';
import type { Line } from '../text/lines.js';
import { EARLIEST_DATE } from './alsa.js';
import { BEND_CENTRE, emitEvent, statusNamed } from './events.js';

const MESSAGE =
  /(?:\b(Meta)?Message\(['"](\w+)['"],?|(?:^|[\s<])([a-z_]+))\s*(?=\b(?:channel|data|time|pos|song|frame_type)\s?=|(?<=Meta.{12,40})\w+=)/;
const NEXT_IN_LIST = /(?<=[)>], )(?=(?:Meta)?Message\(|<(?:meta )?message )/;
const TIME = /\btime\s?=\s?(\d[\d.e-]*)/;
const SYSEX_DATA = /\bdata\s?=\s?[([]([\d,\s]*)([)\]])?/;
const DATA_KEYS = ['note', 'control', 'program', 'velocity', 'value', 'pos', 'song'];
const CHANNEL_PRESSURE = 0xd0;

/** What Python's mido prints: decimal, without F0 and F7, and with channels from 0. */
export class Mido implements LineReader {
  /** Its `time` is whatever the program put there. Whole numbers are ticks, or the 0 of a live port. */
  private clock: 'none' | 'deltas' | 'rising' | 'dated' | null = null;
  private batch: readonly Line[] = [];

  constructor(private readonly out: Collector) {}

  survey(lines: readonly Line[]): void {
    this.batch = lines;
  }

  take(line: Line): boolean {
    if (!line.text.includes('=')) return false;
    let [column, isTaken] = [0, false];
    // A printed list has all its messages on one line.
    for (const text of line.text.split(NEXT_IN_LIST)) {
      isTaken = this.takeMessage(line, text, column) || isTaken;
      column += text.length;
    }
    return isTaken;
  }

  private takeMessage(line: Line, text: string, column: number): boolean {
    const match = MESSAGE.exec(text);
    if (match === null) return false;
    const [, meta, name = match[3]] = match;
    const status = name === 'aftertouch' ? CHANNEL_PRESSURE : statusNamed(name);
    const data = name === 'sysex' ? SYSEX_DATA.exec(text) : null;
    // A list in hex, or with its own F0, is not mido's.
    const isSysex = data !== null && !/^\s*240/.test(data[1]) && text[data.index + data[0].length] !== 'x';
    if (meta === undefined && status === undefined && !isSysex) return false;
    this.moveClock(Number(TIME.exec(text)?.[1] ?? 0));
    if (data !== null) this.takeSysex(line, column, data);
    else if (meta === undefined) this.takeEvent(text, status);
    return true;
  }

  private takeSysex(
    line: Line,
    column: number,
    { index, 0: whole, 1: list, 2: closing }: RegExpExecArray,
  ): void {
    const { out } = this;
    const from = column + index + whole.search(/[([]/) + 1;
    out.add(SYSEX_START);
    for (const { index: at, 0: digits } of list.matchAll(/\d+/g)) {
      if (Number(digits) > 0x7f)
        return out.unreadable(line, `${digits.slice(0, 12)} is too large for SysEx data`);
      out.addSpelled(Number(digits), line, from + at, digits.length, 10);
    }
    if (closing === undefined) return out.truncated(line, 'the log cuts this SysEx short');
    out.add(SYSEX_END);
    out.emit();
  }

  private takeEvent(text: string, status: number | undefined): void {
    const pairs = text.matchAll(/\b([a-z_]{1,12})\s?=\s?(-?\d+)/g);
    const named = new Map(Array.from(pairs, ([, key, value]) => [key, Number(value)]));
    const values = DATA_KEYS.flatMap((key) => named.get(key) ?? []);
    const [pitch, frame] = [named.get('pitch'), named.get('frame_type')];
    if (pitch !== undefined) values.push(pitch + BEND_CENTRE);
    if (frame !== undefined) values.push(frame * 16 + (named.get('frame_value') ?? NaN));
    emitEvent(this.out, status, named.get('channel') ?? NaN, values);
  }

  private moveClock(time: number): void {
    const { out } = this;
    this.clock ??= this.judgeClock();
    if (this.clock === 'none' || !Number.isFinite(time)) return;
    if (this.clock === 'rising') return out.setClock(time);
    if (this.clock === 'dated') out.setEnds({ dated: true });
    else out.noticeOnce('each time= is read as the seconds since the message before');
    out.time = this.clock === 'dated' ? time : (out.time ?? 0) + time;
  }

  private judgeClock(): NonNullable<Mido['clock']> {
    const times = this.batch
      .flatMap(({ text }) => text.split(NEXT_IN_LIST))
      .flatMap((text) => TIME.exec(text)?.[1] ?? [])
      .map(Number);
    if (times.every(Number.isInteger)) return 'none';
    if (times[0] > EARLIEST_DATE) return 'dated';
    const isRising = new Set(times).size > 4 && times.every((time, at) => at === 0 || time >= times[at - 1]);
    return isRising ? 'rising' : 'deltas';
  }
}
