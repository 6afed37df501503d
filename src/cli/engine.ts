const FLAGS = [
  // The optimiser gets through sooner.
  '--max-inlined-bytecode-size-cumulative=400',
  // Few records outlive their line, so a small nursery does, and one thread empties it sooner than several.
  '--semi-space-growth-factor=1',
  '--no-parallel-scavenge',
];

let isTuned = false;

/**
 * Node 20's V8 has no middle tier, so a long input runs slowly until the optimiser is through.
 * Call it late: once a flag has changed, V8 ignores the code cache of every part yet to be loaded.
 */
export function tuneForLongInput(): void {
  if (isTuned || !process.versions.node.startsWith('20.')) return;
  isTuned = true;
  process.getBuiltinModule('node:v8').setFlagsFromString(FLAGS.join(' '));
}
