const MIB = 2 ** 20;

/** Bounds on what a file may make us hold or do. docs/inputs.md says what happens past each. */
export const FILE_LIMITS = {
  textLine: MIB,
  typedText: 4 * MIB,
  midiFile: 64 * MIB,
  monitorDocument: 16 * MIB,
  /** What the `*` lines of one hex dump may stand for. */
  foldedBytes: 16 * MIB,
  /** A gzip may expand to `gzipFreeBytes`, and beyond that by this factor. */
  gzipRatio: 500,
  gzipFreeBytes: 32 * MIB,
  gzipLayers: 3,
} as const;

export function inMebibytes(bytes: number): string {
  return `${bytes / MIB} MiB`;
}
