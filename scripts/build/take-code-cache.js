// Runs syxray with these arguments, and keeps what V8 compiled on the way.
import { writeFileSync } from 'node:fs';
import launcher from '../../dist/syxray.cjs';

process.on('exit', () => {
  for (const [cachePath, script] of launcher.scripts) writeFileSync(cachePath, script.createCachedData());
});
