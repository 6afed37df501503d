import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../outputs/package-path.js';
import { PROGRAM, scratchFile, scratchFolder } from '../testing/cli.js';

const DECODE = ['decode', 'F0 41 10 42 12 40 00 7F 00 41 F7'];
const run = (...parameters) => spawnSync(process.execPath, parameters, { encoding: 'utf8' });

test('V8 accepts the code caches that the build made', () => {
  const probe = scratchFile(
    'probe.cjs',
    `const { scripts } = require(${JSON.stringify(PROGRAM)});
     process.on('exit', () => console.error([...scripts.values()][0].cachedDataRejected));`,
  );
  expect(run(probe, '--version').stderr).toBe('false\n');
});

test('the program runs with caches that are missing or foreign, and as dist/syxray.js', () => {
  const folder = scratchFolder();
  for (const name of ['dist', 'package.json'])
    cpSync(packagePath(name), join(folder, name), { recursive: true });
  const parts = join(folder, 'dist', 'parts');
  for (const name of readdirSync(parts)) if (name.endsWith('.cache')) rmSync(join(parts, name));
  writeFileSync(join(parts, 'main.js.cache'), 'from another Node');
  const { status, stdout } = run(join(folder, 'dist', 'syxray.js'), ...DECODE);
  expect([status, stdout]).toEqual([0, expect.stringContaining('GS Reset')]);
});
