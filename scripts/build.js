// Bundles the sources into dist/. Node loads one chunk much faster than hundreds of modules.
import { chmodSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: {
    syxray: 'src/cli/main.ts',
    'midi-driver': 'src/session/midi/driver/main.ts',
    'udp-worker': 'src/session/udp/worker/main.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  packages: 'external',
  logLevel: 'warning',
});
chmodSync('dist/syxray.js', 0o755);
