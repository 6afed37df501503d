const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).toUpperCase().padStart(2, '0'));
const HEX_BYTES = HEX_PAIRS.map((pair) => `${pair}h`);

/** `2A`, or as many pairs of digits as the value needs. */
export function hex(value: number, bytes = 1): string {
  if (bytes === 1 && value >= 0 && value < 256) return HEX_PAIRS[value];
  // `toString` with a base, and `toFixed` below, are calls out of the compiled code, and slow.
  if (value === value >>> 0 && bytes <= 4) {
    let pairs = HEX_PAIRS[value & 0xff];
    for (let rest = value >>> 8; rest > 0 || pairs.length < 2 * bytes; rest >>>= 8)
      pairs = HEX_PAIRS[rest & 0xff] + pairs;
    return pairs;
  }
  const digits = value.toString(16).toUpperCase();
  return digits.padStart(Math.max(bytes * 2, digits.length + (digits.length % 2)), '0');
}

/** `2Ah`: how a lone hex number is written everywhere. */
export function hexNumber(value: number, bytes = 1): string {
  return bytes === 1 && value === (value & 0xff) ? HEX_BYTES[value & 0xff] : `${hex(value, bytes)}h`;
}

/** `F0 41 10` */
export function hexBytes(bytes: ArrayLike<number>, from = 0, to = bytes.length): string {
  if (to - from > LONGEST_JOINED) return longHex(bytes, from, to);
  let text = from < to ? HEX_PAIRS[bytes[from]] : '';
  for (let at = from + 1; at < to; at++) text += ' ' + HEX_PAIRS[bytes[at]];
  return text;
}

/** A string that grows by a pair at a time takes some 30 bytes of heap for each. */
const LONGEST_JOINED = 4;
const SCRATCH = Buffer.alloc(3 * 1024, ' ');

function longHex(bytes: ArrayLike<number>, from: number, to: number): string {
  const length = 3 * (to - from) - 1;
  const text = length <= SCRATCH.length ? SCRATCH : Buffer.alloc(length, ' ');
  for (let at = from, place = 0; at < to; at++, place += 3) {
    const pair = HEX_PAIRS[bytes[at]];
    text[place] = pair.charCodeAt(0);
    text[place + 1] = pair.charCodeAt(1);
  }
  return text.toString('latin1', 0, length);
}

/** As `hexBytes`, ending in an ellipsis after `most` bytes. */
export function hexPreview(bytes: ArrayLike<number>, from = 0, to = bytes.length, most = 12): string {
  return to - from > most ? `${hexBytes(bytes, from, from + most)} …` : hexBytes(bytes, from, to);
}

/** `34,688` */
export function grouped(value: number): string {
  return Math.abs(value) < 1000
    ? String(value)
    : String(value).replace(/(?<!\.\d*)\B(?=(\d{3})+(?!\d))/g, ',');
}

/** `1 byte`, `34,688 bytes` */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** `+3`, `0`, `-3` */
export function withSign(value: number, decimals = 0): string {
  return (
    (value > 0 ? '+' : '') + (decimals === 0 && Number.isSafeInteger(value) ? value : value.toFixed(decimals))
  );
}

/** `850 µs`, `3.1 ms`, `2.25 s` */
export function duration(seconds: number): string {
  const size = Math.abs(seconds);
  if (size >= 0.9995) return `${rounded(seconds, 2)} s`;
  if (size >= 0.0009995 || size === 0) return `${rounded(seconds * 1e3, size < 0.1 ? 1 : 0)} ms`;
  return `${Math.round(seconds * 1e6)} µs`;
}

/** As `Number(value.toFixed(decimals))`, which is needed only halfway between two results. */
function rounded(value: number, decimals: 0 | 1 | 2): number {
  const scale = decimals === 0 ? 1 : decimals === 1 ? 10 : 100;
  const steps = Math.round(value * scale);
  const isClear = Math.abs(steps) < 1e9 && Math.abs(value * scale - steps) < 0.4999;
  return isClear ? steps / scale : Number(value.toFixed(decimals));
}

/** `once`, `twice`, `3 times` */
export function times(count: number): string {
  return ['once', 'twice'][count - 1] ?? `${grouped(count)} times`;
}

/** `a`, `a and b`, `a, b and c` */
export function listed(items: readonly string[], conjunction = 'and'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
