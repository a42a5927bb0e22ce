// Installs the dependencies, then builds what the argument names: `packages` (the default), `cli` or `sources`.
import { buildCli, buildPackages, generateSources, install } from './steps.js';

const TARGETS = { packages: buildPackages, cli: buildCli, sources: generateSources };

const [target = 'packages'] = process.argv.slice(2);
if (!Object.hasOwn(TARGETS, target)) throw new Error(`cannot build "${target}": choose from ${Object.keys(TARGETS)}`);
install();
TARGETS[target]();
