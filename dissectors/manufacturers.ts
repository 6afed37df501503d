/** The everyday name for a manufacturer ID such as `41` or `00 20 32`, or null if it is not known. */
export function makerName(id: string): string | null {
  void id;
  return null;
}
