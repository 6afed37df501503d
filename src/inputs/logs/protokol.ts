import { SYSEX_END, SYSEX_START } from '../../core/index.js';
import type { Collector, LineReader } from '../text/collector.js';
import { emitEvent, portEnds, statusNamed } from './events.js';

const ROW =
  /^\s*(?:(\d\d:\d\d:\d\d\.\d+)\s*\|\s*)?(?:([A-Z]+)\s*\|\s*)?ENDPOINT\((.{0,200}?)\)(?:\s+TYPE\((\w+)\)|\s*$)/;
const SYSEX_DATA = /DATA\(((?:[\dA-F]{2} ?)*)(\))?/i;

/** Hexler's Protokol. */
export function protokol(out: Collector): LineReader {
  return {
    take(line) {
      const [head, time, verb, port, type] = ROW.exec(line.text) ?? [];
      if (head === undefined || type === undefined) return head !== undefined;
      out.setTimeOfDay(time);
      out.setEnds(portEnds(port, verb === 'SEND'));
      const rest = line.text.slice(head.length);
      const sysex = /^SYS(TEM_?EXCLUSIVE|EX)$/.test(type) ? SYSEX_DATA.exec(rest) : null;
      if (sysex === null) {
        const values = Array.from(rest.matchAll(/DATA\d?\((\d+)\)/g), ([, value]) => Number(value));
        emitEvent(out, statusNamed(type), Number(/CHANNEL\((\d+)\)/.exec(rest)?.[1]) - 1, values);
        return true;
      }
      const [, digits, closing] = sysex;
      const from = head.length + sysex.index + 'DATA('.length;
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
