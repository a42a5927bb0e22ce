// Rewrites each package's API.md from its build.
import { writeFileSync } from 'node:fs';

import { recordRelease } from './released.js';
import { apiReports } from './reports.js';

for (const { path, text } of apiReports()) writeFileSync(path, text);
if (process.argv.includes('--release')) recordRelease();
