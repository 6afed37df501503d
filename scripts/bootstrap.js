// Installs and builds when needed, so that `npm start` and `npm test` work in a fresh clone.
// Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function newestIn(folder) {
  const paths = readdirSync(join(root, folder), { recursive: true });
  return Math.max(...paths.map((path) => modified(join(folder, path))));
}

function run(command, parameters, options = {}) {
  // Their output goes to stderr, because stdout belongs to the command that follows.
  const { status } = spawnSync(command, parameters, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

function packagesIn(lockfile) {
  return modified(lockfile) === 0 ? {} : JSON.parse(readFileSync(join(root, lockfile), 'utf8')).packages;
}

// By content, not by date: `npm install` also runs this, having just written both files.
const installed = packagesIn('node_modules/.package-lock.json');
const isMissing = ([path, { version, optional }]) =>
  path !== '' && !optional && installed[path]?.version !== version;
if (Object.entries(packagesIn('package-lock.json')).some(isMissing)) {
  // The last two undo what `npm install --global` and `npm pack --dry-run` hand down.
  const flags = [
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    '--global=false',
    '--dry-run=false',
  ];
  run('npm', ['ci', '--prefix=.', ...flags], { shell: process.platform === 'win32' });
}

const sources = Math.max(...['src', 'dissectors', 'scripts'].map(newestIn));
if (modified('dist/syxray.js') < sources) run(process.execPath, ['scripts/build.js']);
