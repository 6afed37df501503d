// Makes what the launcher runs: the command line in parts that load when needed, each a plain script that V8 can cache.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, transformSync } from 'esbuild';
import { asFunction } from './as-function.js';
import { standIns } from './stand-ins.js';

const FOLDER = 'dist/parts';
const MAIN = `${FOLDER}/main.js`;

/** Bundled, since finding and compiling them takes longer than reading a small capture. The rest load on demand. */
const BUNDLED = ['commander', 'fastest-levenshtein', 'string-width'];

const leavePackagesOut = {
  name: 'leave-packages-out',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) => {
      if (path === 'node:child_process' && importer.includes('commander'))
        return { path, namespace: 'unused' };
      const isOurs = kind !== 'entry-point' && !importer.includes('node_modules');
      return isOurs && !BUNDLED.includes(path) ? { external: true } : null;
    });
    // Commander needs it only for commands that are programs of their own, and it brings in all of node:net.
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

export async function buildParts(options) {
  const dissectors = await standIns(options);
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: { main: 'src/cli/main.ts', ...dissectors.entryPoints },
    outdir: FOLDER,
    format: 'esm',
    splitting: true,
    minifySyntax: true,
    define: { 'import.meta': 'importMeta' },
    plugins: [dissectors.plugin, leavePackagesOut],
    metafile: true,
    write: false,
  });
  const sources = new Map(outputFiles.map(({ path, text }) => [`${FOLDER}/${basename(path)}`, text]));
  const atStart = neededAtStart(metafile.outputs);
  mkdirSync(FOLDER, { recursive: true });
  writeScript(MAIN, atStart, sources);
  for (const path of sources.keys()) if (!atStart.has(path)) writeScript(path, [path], sources);
  writeFileSync('dist/program.licences.txt', licencesOf(Object.keys(metafile.inputs)));
}

function neededAtStart(outputs) {
  const paths = new Set([MAIN]);
  for (const importer of paths) {
    for (const { path, kind, external } of outputs[importer].imports)
      if (!external && kind === 'import-statement') paths.add(path);
  }
  return paths;
}

/** The script's value is an object with a function for each part. */
function writeScript(file, paths, sources) {
  const entries = [...paths].map((path) => `'${basename(path)}': ${asFunction(sources.get(path))}`);
  // Names are kept for profiles and stack traces.
  const settings = { minifyWhitespace: true, lineLimit: 500 };
  const script = transformSync(`'use strict'; parts = { ${entries.join()} };`, settings)
    .code.replace(/parts=([^]*);\s*$/, '($1)')
    // esbuild leaves these in regular expressions. Pure ASCII needs no decoding, and half the memory.
    .replace(/[\x80-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  writeFileSync(file, script);
}

function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/[^/]+/.exec(path) ?? []));
  const notices = [...folders].map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split('/').at(-1)}\n\n${readFileSync(join(folder, file), 'utf8')}`;
  });
  return ['The scripts in parts/ contain these packages.\n', ...notices].join('\n---\n\n');
}
