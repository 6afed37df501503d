import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, UserError } from '../core/index.js';

export interface FoundFile {
  readonly path: string;
  /** False if it was found in a folder. */
  readonly isNamed: boolean;
}

/** The paths, with each folder replaced by the files below it. Hidden names and linked folders are left out. */
export function* filesIn(paths: readonly string[]): Generator<FoundFile> {
  for (const path of paths) {
    if (kindOf(path) === 'folder') yield* walk(path);
    else yield { path, isNamed: true };
  }
}

function* walk(folder: string): Generator<FoundFile> {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw new UserError(`cannot read ${folder}: ${causeOf(error)}`);
  }
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.')) continue;
    if (entry.isDirectory()) yield* walk(path);
    else if (kindOf(path) === 'file') yield { path, isNamed: false };
  }
}

function kindOf(path: string): 'file' | 'folder' | null {
  try {
    const stats = statSync(path);
    return stats.isDirectory() ? 'folder' : stats.isFile() ? 'file' : null;
  } catch {
    return null;
  }
}
