import { execFile } from 'node:child_process';
import { delimiter } from 'node:path';

import { root } from '../workspace.js';

const TIMEOUT_MS = 300_000;

/** The environment of a user's shell: without what npm and the test runner add, so the checkout cannot help. */
function userEnvironment(binFolder) {
  const added = /^(npm_(?!config_)|npm_config_(local_prefix|loglevel|user_agent)$|VITEST|NODE_(ENV|PATH)$|INIT_CWD$)/;
  const inherited = Object.entries(process.env).filter(([name]) => !added.test(name));
  const folders = process.env.PATH.split(delimiter).filter((folder) => !folder.startsWith(root));
  return { ...Object.fromEntries(inherited), PATH: [binFolder ?? [], folders].flat().join(delimiter) };
}

/** Resolves to a program's standard output, or rejects with all that it printed. */
export function run(program, args, { cwd = root, env = {}, binFolder } = {}) {
  const options = { cwd, env: { ...userEnvironment(binFolder), ...env }, timeout: TIMEOUT_MS, maxBuffer: Infinity };
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, options, (error, stdout) =>
      error ? reject(new Error(`${error.message}${stdout}`)) : resolve(stdout),
    );
    child.stdin.end();
  });
}

/** Runs a development tool of the workspace. */
export function runTool(name, args, options) {
  return run(`${root}node_modules/.bin/${name}`, args, options);
}
