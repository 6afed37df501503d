// Makes what dist/syxray.js runs: the whole command line as one script, and V8's compiled code for it.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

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

export async function bundleProgram(options) {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: ['src/cli/main.ts'],
    format: 'cjs',
    define: { 'import.meta': 'importMeta' },
    plugins: [leavePackagesOut],
    // Names are kept for profiles and stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 500,
    metafile: true,
    write: false,
  });
  const body = outputFiles[0].text
    .replace(/(?<![\w.$])import\(/g, 'importModule(')
    // esbuild leaves these in regular expressions. Pure ASCII needs no decoding, and half the memory.
    .replace(/[\x80-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  writeFileSync('dist/program.js', `(function (require, importModule, importMeta) {${body}})`);
  writeFileSync('dist/program.licences.txt', licencesOf(Object.keys(metafile.inputs)));
}

function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/[^/]+/.exec(path) ?? []));
  const notices = [...folders].map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split('/').at(-1)}\n\n${readFileSync(join(folder, file), 'utf8')}`;
  });
  return ['program.js contains these packages.\n', ...notices].join('\n---\n\n');
}

/** V8 compiles a function when it is first called, so the cache is taken after a typical run. */
export function cacheProgram() {
  const samples = ['roland-gs', 'roland-d50'].map((name) => `captures/${name}.pcapng`);
  const parameters = ['scripts/take-code-cache.js', 'read', ...samples];
  spawnSync(process.execPath, parameters, { stdio: ['ignore', 'ignore', 'inherit'], timeout: 60_000 });
}
