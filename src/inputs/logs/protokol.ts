import { SYSEX_END, SYSEX_START } from '../../core/index.js';
import { TIME_OF_DAY, type Collector, type LineReader } from '../text/collector.js';
import { emitEvent, portEnds, statusNamed } from './events.js';

const EVENT = /ENDPOINT\((.{0,200}?)\)[\s",;]+TYPE\(([\w ]+)\)/i;
const CONNECTION = /^[\d\s:.|]*(?:[A-Z]+\s*\|\s*)?ENDPOINT\(.{0,200}\)\s*$/;
const SYSEX_DATA = /DATA\(((?:[\dA-F]{2} ?)*)(\))?/i;

/** Hexler's Protokol. Each part is known by its looks, so a spreadsheet may have moved the columns. */
export function protokol(out: Collector): LineReader {
  return {
    take(line) {
      const event = EVENT.exec(line.text);
      if (event === null) return CONNECTION.test(line.text);
      const [{ length }, port, type] = event;
      const rest = line.text.slice(event.index + length);
      const columns = line.text.slice(0, event.index) + rest;
      out.setTimeOfDay(TIME_OF_DAY.exec(columns)?.[0]);
      out.setEnds(portEnds(port, /\bSEND\b/i.test(columns)));
      const sysex = /^SYS(TEM[_ ]?EXCLUSIVE|EX)$/i.test(type) ? SYSEX_DATA.exec(rest) : null;
      if (sysex === null) {
        const values = Array.from(rest.matchAll(/DATA\d?\((\d+)\)/gi), ([, value]) => Number(value));
        emitEvent(out, statusNamed(type), Number(/CHANNEL\((\d+)\)/i.exec(rest)?.[1]) - 1, values);
        return true;
      }
      const [, digits, closing] = sysex;
      const from = event.index + length + sysex.index + 'DATA('.length;
      const isFramed = /^F0/i.test(digits);
      if (!isFramed) out.add(SYSEX_START);
      out.addHex(line, from, from + digits.length);
      if (closing === undefined) out.truncated(line, 'the log cuts this SysEx short');
      else if (!isFramed && !/F7 ?$/i.test(digits)) out.add(SYSEX_END);
      out.emit();
      return true;
    },
  };
}
