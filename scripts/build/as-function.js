// Turns a module, as esbuild lays it out, into the function that the launcher calls.
// esbuild's own CommonJS would reach every import through a getter, on each use.

const IMPORT = /^import (?:([\w$]+)(?:, )?)?(?:\{([^}]*)\})?(?: from )?"([^"]+)";$/gm;
const EXPORTS = /^export \{([^}]*)\};$/m;
const DYNAMIC_IMPORT = /(?<![\w.$])import\((?:"\.\/([^"]+)"\))?/g;

/**
 * Imports are copied, so a module must not export a variable that it changes later.
 * They are `var`s, since V8 checks on each use of a `const` that it has been set.
 */
export function asFunction(module) {
  const imports = [];
  const body = module
    .replace(IMPORT, (_, whole, names, path) => {
      const loading = path.startsWith('./') ? `loadPart('${path.slice(2)}')` : `require('${path}')`;
      if (whole) imports.push(`var ${whole} = ${loading};`);
      imports.push(names ? `var {${names.replaceAll(' as ', ': ')}} = ${loading};` : `${loading};`);
      return '';
    })
    .replace(EXPORTS, (_, names) => `return {${names.replace(/(\S+) as ([\w$]+)/g, '$2: $1')}};`)
    .replace(DYNAMIC_IMPORT, (_, part) => (part ? `Promise.resolve(loadPart('${part}'))` : 'importModule('));
  return `function (loadPart, require, importModule, importMeta) {\n${imports.join('\n')}\n${body}}`;
}
