import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

/** V8 compiles a function when it is first called, so the caches are taken after a typical run. */
export function cacheParts() {
  const run = (...parameters) =>
    spawnSync(process.execPath, ['scripts/build/take-code-cache.js', ...parameters], {
      stdio: ['ignore', 'ignore', 'inherit'],
      timeout: 60_000,
    });
  const samples = readdirSync('captures').filter((name) => name.endsWith('.pcapng'));
  run('read', ...samples.map((name) => `captures/${name}`));
}
