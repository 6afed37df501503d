#!/usr/bin/env node
// Runs the parts that scripts/build/parts.js makes, with V8's code cache, which Node 20 offers for no kind of module.
// It is built as CommonJS, because Node's loader of ES modules is itself slow to start.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

/** A cached script cannot import by itself, so it is handed the means. */
type Part = (
  loadPart: (name: string) => unknown,
  require: NodeJS.Require,
  importModule: (name: string) => Promise<unknown>,
  importMeta: { readonly url: string },
) => unknown;

/** By the path of its cache. */
export const scripts = new Map<string, Script>();
const parts: Record<string, Part | undefined> = {};
const exportsByPart = new Map<string, unknown>();
const importMeta = { url: pathToFileURL(__filename).href };

function loadPart(name: string): unknown {
  if (!exportsByPart.has(name)) {
    const part = parts[name] ?? Object.assign(parts, runScript(name))[name];
    exportsByPart.set(name, part(loadPart, require, importModule, importMeta));
  }
  return exportsByPart.get(name);
}

function importModule(name: string): Promise<unknown> {
  return import(name);
}

function runScript(name: string): Record<string, Part> {
  const filename = join(__dirname, 'parts', name);
  const cachePath = `${filename}.cache`;
  // With no cache, or one made by another version of Node, V8 compiles the source as usual.
  const cachedData = existsSync(cachePath) ? readFileSync(cachePath) : undefined;
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  scripts.set(cachePath, script);
  return script.runInThisContext() as Record<string, Part>;
}

loadPart('main.js');
