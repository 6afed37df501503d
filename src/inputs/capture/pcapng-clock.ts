import { PCAPNG_OPTION } from '../../core/index.js';
import { dateOrZero, i64 } from './numbers.js';
import { findOption, type Options } from './pcapng-options.js';

/** Turns an interface's 64-bit timestamps into seconds. They are too wide for a double, and a BigInt is slow. */
export class InterfaceClock {
  private readonly exactUnits: bigint;
  private readonly units: number;
  private readonly offset: number;
  /** The upper half last seen, as whole seconds and the units left over. */
  private high = -1;
  private seconds = 0;
  private rest = 0;

  constructor(options: Options, isLittle: boolean) {
    const resolution = findOption(options, PCAPNG_OPTION.timeResolution)?.[0] ?? 6;
    this.exactUnits = (resolution & 0x80 ? 2n : 10n) ** BigInt(resolution & 0x7f);
    this.units = Number(this.exactUnits);
    const offset = findOption(options, PCAPNG_OPTION.timeOffset);
    this.offset = offset?.length === 8 ? Number(i64(offset, 0, isLittle)) : 0;
  }

  secondsAt(high: number, low: number): number {
    if (high !== this.high) {
      const start = BigInt(high) << 32n;
      this.high = high;
      this.seconds = Number(start / this.exactUnits) + this.offset;
      this.rest = Number(start % this.exactUnits);
    }
    return dateOrZero(this.seconds + (this.rest + low) / this.units);
  }
}
