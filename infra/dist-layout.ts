import { join } from 'node:path';

/** The key in a function's template metadata that holds its name, and so finds its bundle. */
export const FUNCTION_NAME_KEY = 'fieldwright:function';

/** The folder of every function but the API. They share most of their code, so it is there once. */
export const BACKGROUND_FOLDER = 'background';

/** Where a function's code is among the bundles: `<folder>/<module>.mjs`. */
export function codeOf(functionName: string): { folder: string; module: string } {
  return functionName === 'api'
    ? { folder: 'api', module: 'index' }
    : { folder: BACKGROUND_FOLDER, module: functionName };
}

/** Where the build puts things, and where the local runtime finds them. */
export function distLayout(dist: string) {
  return {
    cli: join(dist, 'cli.js'),
    apiTypes: join(dist, 'api.d.ts'),
    licenses: join(dist, 'licenses.md'),
    template: join(dist, 'template.json'),
    functions: join(dist, 'functions'),
    searchThread: join(dist, 'search-thread.mjs'),
    worker: join(dist, 'function-worker.mjs'),
  };
}
