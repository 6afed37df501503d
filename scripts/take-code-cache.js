// Runs syxray with these arguments, and keeps what V8 compiled on the way.
import { writeFileSync } from 'node:fs';
import { cachePath, script } from '../dist/syxray.js';

process.on('exit', () => writeFileSync(cachePath, script.createCachedData()));
