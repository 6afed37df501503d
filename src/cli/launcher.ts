#!/usr/bin/env node
// Runs the bundled program with V8's code cache, which Node 20 offers for neither kind of module.

// An `import` of a built-in module would also load all that it otherwise loads on demand.
const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { Script } = process.getBuiltinModule('node:vm');

/** The function that scripts/bundle-program.js wraps the bundle in: a cached script cannot import by itself. */
type Program = (require: NodeJS.Require, load: (name: string) => Promise<unknown>, meta: ImportMeta) => void;

const filename = fileURLToPath(new URL('program.js', import.meta.url));
export const cachePath = `${filename}.cache`;

// With no cache, or one made by another version of Node, V8 compiles the source as usual.
export const script = new Script(readFileSync(filename, 'latin1'), {
  filename,
  cachedData: existsSync(cachePath) ? readFileSync(cachePath) : undefined,
});
(script.runInThisContext() as Program)(createRequire(filename), (name) => import(name), import.meta);
