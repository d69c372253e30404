/**
 * Node 20 has only its costliest optimizer, and would spend a seventh of the time in it, mostly on
 * threads that end too soon to gain. Later versions refuse the first flag.
 */
export const optimizeLess = process.versions.node.startsWith('20.')
  ? ['--interrupt-budget=250000', '--max-inlined-bytecode-size-cumulative=200']
  : [];
