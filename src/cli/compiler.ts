/** Less inlining gets the optimiser through sooner, and the little that survives a collection is not worth a thread. */
const FLAGS = '--max-inlined-bytecode-size-cumulative=400 --no-parallel-scavenge';

let isTuned = false;

/**
 * V8 11 has no middle tier, so a long input runs slowly until the optimiser is through.
 * Call it late: once a flag has changed, V8 ignores the code cache of every part yet to be loaded.
 */
export function shortenWarmUp(): void {
  if (isTuned || !process.versions.v8.startsWith('11.')) return;
  isTuned = true;
  process.getBuiltinModule('node:v8').setFlagsFromString(FLAGS);
}
