import {
  manufacturerIdLength,
  manufacturerName,
  SYSEX_END,
  SYSEX_START,
  type CaptureRecord,
} from '../../core/index.js';

export const INFER_LIMITS = {
  messages: 20_000,
  /** So that one chatty message cannot crowd out the others. */
  messagesOfOneShape: 4096,
  bytes: 16 * 1024 * 1024,
  /** How far into a message its layout is described. The checksum search covers all of it. */
  columns: 65_536,
} as const;

/** A whole SysEx, kept for study. */
export interface Specimen {
  readonly n: number;
  readonly bytes: Uint8Array;
  readonly manufacturer: string | null;
}

/** Where the bytes after the manufacturer ID begin. */
export function bodyStart({ bytes }: Specimen): number {
  return 1 + manufacturerIdLength(bytes);
}

/** Makers put the device, the model and the command, in some order, in the three bytes after their ID. */
export function headerEnd(specimen: Specimen): number {
  return bodyStart(specimen) + 3;
}

export function makerOf(specimen: Specimen): string {
  return specimen.bytes.subarray(1, bodyStart(specimen)).join();
}

/** Keeps as many messages as the limits allow, and counts the rest. */
export class Specimens {
  readonly kept: Specimen[] = [];
  broken = 0;
  overLimit = 0;
  private readonly countByShape = new Map<string, number>();
  private bytesKept = 0;

  add(record: CaptureRecord): void {
    if (!isWhole(record)) return void this.broken++;
    const { n, bytes, dissector } = record;
    if (this.kept.length === INFER_LIMITS.messages || this.bytesKept + bytes.length > INFER_LIMITS.bytes)
      return void this.overLimit++;
    const shape = `${makerOf({ n, bytes, manufacturer: null })} ${bytes.length}`;
    const count = this.countByShape.get(shape) ?? 0;
    if (count === INFER_LIMITS.messagesOfOneShape) return void this.overLimit++;
    this.countByShape.set(shape, count + 1);
    this.bytesKept += bytes.length;
    // A copy, because a view would keep the whole chunk of the file alive.
    this.kept.push({
      n,
      bytes: Uint8Array.from(bytes),
      manufacturer: dissector && manufacturerName(dissector, bytes),
    });
  }
}

function isWhole({ bytes, intact, findings }: CaptureRecord): boolean {
  return (
    intact === null &&
    bytes[0] === SYSEX_START &&
    bytes.at(-1) === SYSEX_END &&
    bytes.length > 1 + manufacturerIdLength(bytes) &&
    !findings.some(({ code }) => code === 'sysex.high-bit')
  );
}

/** In order of first appearance. */
export function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

export function contentOf({ bytes }: Specimen): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

/** The first of each set of identical messages. */
export function withoutRepeats(specimens: readonly Specimen[]): Specimen[] {
  return groupedBy(specimens, contentOf).map(([first]) => first);
}
