export const FIRST_REAL_TIME = 0xf8;

/** The whole length of the message that starts with `status`, which is not F0. */
export function messageLength(status: number): number {
  if (status < 0xf0) return (status & 0xe0) === 0xc0 ? 2 : 3;
  return status === 0xf2 ? 3 : status === 0xf1 || status === 0xf3 ? 2 : 1;
}

export function isChannelStatus(byte: number): boolean {
  return byte >= 0x80 && byte < 0xf0;
}
