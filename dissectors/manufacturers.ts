import { MANUFACTURER_NAMES } from './manufacturer-names.js';

/** The everyday name for a manufacturer ID such as `41` or `00 20 32`, or null if it is not known. */
export function makerName(id: string): string | null {
  return MANUFACTURER_NAMES[id] ?? null;
}
