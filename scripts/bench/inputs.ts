import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const MESSAGES = {
  tiny: 3,
  medium: 50_000,
  large: 200_000,
  tenfold: 2_000_000,
  faulty: 200_000,
} as const;
export type Size = keyof typeof MESSAGES;

let folder: string | undefined;

/** A path in a folder that goes when the benchmark ends. */
export function scratchPath(name: string): string {
  if (folder === undefined) {
    const made = (folder = mkdtempSync(join(tmpdir(), 'syxray-bench-')));
    process.on('exit', () => rmSync(made, { recursive: true, force: true }));
  }
  return join(folder, name);
}

/** All are built when the first is asked for. */
export function input(size: Size, format: 'syx' | 'pcap'): string {
  const path = scratchPath(`${size}.${format}`);
  const builder = fileURLToPath(new URL('traffic.ts', import.meta.url));
  if (!existsSync(path)) execFileSync(process.execPath, ['--import', 'tsx', builder, scratchPath('')]);
  return path;
}
