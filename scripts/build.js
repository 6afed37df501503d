// Bundles the sources into dist/. Node loads one chunk much faster than hundreds of modules.
import { chmodSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { bundleProgram, cacheProgram } from './bundle-program.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });
const common = { bundle: true, platform: 'node', target: 'node20.19', logLevel: 'warning' };
await build({
  ...common,
  entryPoints: {
    syxray: 'src/cli/launcher.ts',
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
await bundleProgram(common);
cacheProgram();
chmodSync('dist/syxray.js', 0o755);
