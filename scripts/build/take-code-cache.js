// Runs syxray with these arguments, and keeps what V8 compiled on the way.
import { writeFileSync } from 'node:fs';
import v8 from 'node:v8';

// A cache taken under other flags would be refused at every start.
v8.setFlagsFromString = () => {};

const { scripts } = await import('../../dist/syxray.cjs').then((launcher) => launcher.default);
process.on('exit', () => {
  for (const [cachePath, script] of scripts) writeFileSync(cachePath, script.createCachedData());
});
