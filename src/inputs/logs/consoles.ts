import type { Collector, LineReader } from '../text/collector.js';

const PIPEWIRE =
  /^\s*\d+:\s+track:\s*\d+\s+sec:\s*(\d+[.,]\d+)\s+(?:((?:SysEx|Unknown):)(?:\s+[\da-f]{2}\b)*\s*$)?/i;

/** `pw-mididump`, which labels the later pieces of a SysEx "Unknown". */
export function pipewire(out: Collector): LineReader {
  return {
    take(line) {
      const [, seconds, label] = PIPEWIRE.exec(line.text) ?? [];
      if (seconds === undefined || (label === undefined && line.text.includes('SysEx:'))) return false;
      out.setClock(Number(seconds.replace(',', '.')));
      if (label === undefined) out.file.skipped('other log line');
      else out.addHex(line, line.text.indexOf(label) + label.length, line.text.length);
      out.emit();
      return true;
    },
  };
}

const WINDOWS_ROW = /^\s*\d+\s*[│|](?:[^│|]{0,40}[│|]){0,4}?\s*((?:[\dA-F]{8}\s+){1,4})[│|]\s*\d*\s*[│|]/d;

/** The console of Windows MIDI Services, whose rows hold the words of a Universal MIDI Packet. */
export function windowsConsole(out: Collector): LineReader {
  return {
    take(line) {
      const words = WINDOWS_ROW.exec(line.text)?.indices?.[1];
      if (words === undefined) return false;
      out.addHex(line, ...words);
      out.emit('ump');
      return true;
    },
  };
}

const BYTES_LITERAL = /\bb(['"])(?=\\xf0)((?:\\.|(?!\1)[ -[\]-~])*)\1/dgi;
const ESCAPES: Readonly<Record<string, number>> = { t: 9, n: 10, r: 13 };

/** A Python `bytes` value, which shows printable bytes as characters: `b'\xf0A\x10B…'`. */
export function pythonBytes(out: Collector): LineReader {
  return {
    take(line) {
      const literals = [...line.text.matchAll(BYTES_LITERAL)];
      for (const { indices, 2: body } of literals) {
        const from = indices?.[2]?.[0] ?? 0;
        for (const { index, 1: digits, 2: escaped, 3: plain } of body.matchAll(
          /\\x([\da-f]{2})|\\(.)|(.)/gi,
        )) {
          if (digits !== undefined) out.addSpelled(parseInt(digits, 16), line, from + index + 2, 2, 16);
          else out.add(ESCAPES[escaped] ?? (escaped ?? plain).charCodeAt(0));
        }
      }
      out.emit();
      return literals.length > 0;
    },
  };
}
