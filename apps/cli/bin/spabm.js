#!/usr/bin/env node
// This folder is CommonJS, since Node takes a while to start its loader of ES modules.
// eslint-disable-next-line @typescript-eslint/no-require-imports
require('./start.cjs').start();
