// Installs the dependencies, then builds what the argument names: `packages` (the default), `cli`, `web` or `sources`.
import { buildCli, buildPackages, buildWeb, generateSources, install } from './steps.js';

const TARGETS = { packages: buildPackages, cli: buildCli, web: buildWeb, sources: generateSources };

const [target = 'packages'] = process.argv.slice(2);
if (!Object.hasOwn(TARGETS, target)) throw new Error(`cannot build "${target}": choose from ${Object.keys(TARGETS)}`);
install();
TARGETS[target]();
