// Runs the command line on the given arguments, then saves the bytecode of every function that the run has used.
const { renameSync, writeFileSync } = require('node:fs');
const v8 = require('node:v8');
const { CACHE, compile } = require('../../apps/cli/bin/start.cjs');

// Bytecode serves only under the flags with which it was saved, and it is loaded before the command sets any.
v8.setFlagsFromString = () => undefined;

const { script, stamp, run } = compile();
process.on('exit', () => {
  writeFileSync(`${CACHE}.${process.pid}`, Buffer.concat([stamp, script.createCachedData()]));
  renameSync(`${CACHE}.${process.pid}`, CACHE);
});
run();
