// What the three kinds of transfer have in common.
import { counted, hasBadChecksum, type CaptureRecord, type StepOptions } from '../../src/core/index.js';
import { NO_ADDRESS, placeText, type RolandFacts } from './model.js';
import { addressText, ALL_DEVICES } from './protocol.js';

export type RolandRecord = CaptureRecord<RolandFacts | undefined>;

export function isSameDevice(one: RolandFacts, other: RolandFacts): boolean {
  return (
    one.model.key === other.model.key &&
    (one.device === other.device || one.device === ALL_DEVICES || other.device === ALL_DEVICES)
  );
}

/** A receiver would discard it. */
export function isDamaged({ findings }: RolandRecord): boolean {
  return findings.some(({ severity, code }) => severity === 'error' && !code.startsWith('sequence.'));
}

export function damageOf(record: RolandRecord): string {
  return hasBadChecksum(record) ? 'failed its checksum' : 'arrived damaged';
}

/** `DT1 02 00 00, 256 bytes` */
export function packetLabel({ type }: RolandRecord, { model, address, size }: RolandFacts): string {
  const where = address === NO_ADDRESS ? '' : ` ${addressText(address, model.addressWidth)}`;
  return `${type}${where}, ${counted(size, 'byte')}`;
}

export function inRun(number: number): StepOptions {
  return { run: { of: 'packets', number } };
}

/** The packets of a transfer that nothing will send again, for its verdict. */
export class Damage {
  private count = 0;
  private first = '';

  add(record: RolandRecord, { model, address, size }: RolandFacts, number: number): void {
    if (this.count++ > 0) return;
    const where = address === NO_ADDRESS || size === 0 ? '' : ` (${placeText(model, address, size)})`;
    this.first = `packet ${number}${where} ${damageOf(record)}`;
  }

  get text(): string | null {
    if (this.count === 0) return null;
    return this.count === 1
      ? this.first
      : `${this.first}, and ${counted(this.count - 1, 'more was', 'more were')} damaged`;
  }
}
