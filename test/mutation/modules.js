// Loads the project's transpiled modules. Each is compiled once, and evaluated anew for each test file, as under Jest.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { compileFunction } from 'node:vm';

const compiled = new Map();

function compile(filename) {
  const parameters = ['exports', 'require', 'jest', '__dirname', '__filename'];
  const code = readFileSync(filename.replace(/\.ts$/, '.js'), 'utf8');
  return { evaluate: compileFunction(code, parameters, { filename }), requirePackage: createRequire(filename) };
}

/** A function that loads a module, with no state from earlier loaders but that of npm packages. */
export function newLoader(jest) {
  let loaded = new Map();

  function isolateModules(action) {
    const outer = loaded;
    loaded = new Map();
    try {
      action();
    } finally {
      loaded = outer;
    }
  }

  return function load(filename) {
    if (loaded.has(filename)) return loaded.get(filename);
    if (!compiled.has(filename)) compiled.set(filename, compile(filename));
    const { evaluate, requirePackage } = compiled.get(filename);
    const folder = dirname(filename);
    const require = (name) =>
      /^\..*\.js$/.test(name) ? load(resolve(folder, name.replace(/\.js$/, '.ts'))) : requirePackage(name);
    const exports = {};
    loaded.set(filename, exports);
    evaluate(exports, require, { __proto__: jest, requireActual: require, isolateModules }, folder, filename);
    return exports;
  };
}
