// Runs the bundled command from the bytecode that the build has saved, which spares V8 the parsing and compiling.
const { existsSync, readFileSync } = require('node:fs');
const Module = require('node:module');
const { join } = require('node:path');
const { Script } = require('node:vm');

const SCRIPT = join(__dirname, '../dist/command.cjs');
const CACHE = join(__dirname, `../dist/command-${process.arch}-v8-${process.versions.v8}.cache`);

/** A compiled `Script` cannot import, so it has this file do that. */
const importModule = (specifier) => import(specifier);

/**
 * V8 refuses bytecode that was made with other flags or is cut short, but knows a source only by its length. So the
 * cache starts with the script's first line, which holds its hash.
 */
function compile() {
  const source = readFileSync(SCRIPT, 'latin1');
  const stamp = Buffer.from(source.slice(0, source.indexOf('\n') + 1));
  const script = new Script(`(function (require, __filename) {${source}\n})`, {
    filename: SCRIPT,
    cachedData: savedBytecode(stamp),
  });
  return { script, stamp, run: () => script.runInThisContext()(Module.createRequire(SCRIPT), SCRIPT) };
}

function savedBytecode(stamp) {
  try {
    const cache = readFileSync(CACHE);
    return stamp.equals(cache.subarray(0, stamp.length)) ? cache.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function start() {
  // This needs nothing of the bundle, and scripts ask it often.
  if (process.argv[2] === '--version') return console.log(require('../package.json').version);
  if (existsSync(CACHE)) return compile().run();
  // The package was built with another version of Node. From version 22, Node keeps a cache of its own.
  Module.enableCompileCache?.();
  require(SCRIPT);
}

module.exports = { CACHE, compile, importModule, start };
