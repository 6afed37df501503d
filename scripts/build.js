// Bundles the sources into dist/: the workers, the library and the command line.
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { cacheParts } from './build/code-cache.js';
import { buildParts } from './build/parts.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });
const common = {
  absWorkingDir: process.cwd(),
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  logLevel: 'warning',
};
await build({
  ...common,
  entryPoints: {
    'midi-driver': 'src/session/midi/driver/main.ts',
    'dissector-hooks': 'src/session/own-dissectors/hooks.ts',
    'udp-worker': 'src/session/udp/worker/main.ts',
  },
  outdir: 'dist',
  splitting: true,
  format: 'esm',
  packages: 'external',
});
await build({
  ...common,
  entryPoints: ['src/library/index.ts'],
  outfile: 'dist/index.js',
  format: 'esm',
  packages: 'external',
});
await buildParts(common);
await build({ ...common, entryPoints: ['src/cli/launcher.ts'], format: 'cjs', outfile: 'dist/syxray.cjs' });
cacheParts();
// Scripts may name this path. It is written last, since its date is that of a finished build.
writeFileSync('dist/syxray.js', "#!/usr/bin/env node\nimport './syxray.cjs';\n");
for (const path of ['dist/syxray.cjs', 'dist/syxray.js']) chmodSync(path, 0o755);
