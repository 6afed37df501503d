import { UserError } from '../../core/index.js';
import type { LiveInput } from '../../inputs/live/live-input.js';

export interface UdpFlags {
  readonly udp?: readonly string[];
  readonly udpConnect?: readonly string[];
  readonly udpProxy?: readonly string[];
  /** The name to announce, or true for a name of our choosing. */
  readonly advertise?: string | boolean;
}

export function udpInputs(flags: UdpFlags, secret: string | null): LiveInput[] {
  void [flags, secret];
  throw new UserError('UDP inputs are not built yet');
}
