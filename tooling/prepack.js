// Runs in a package's folder before it is packed or published, and builds it if its build is missing or out of date.
import { statSync } from 'node:fs';

import { buildPackages, copyManual, install } from './steps.js';
import { findFiles, readManifest } from './workspace.js';

const { name, dependencies = {} } = readManifest('.');
const lastChange = (folder) => Math.max(0, ...findFiles(folder, /\.[jt]s$/).map((file) => statSync(file).mtimeMs));

if (lastChange('dist') <= Math.max(...['src', 'assembly', 'client'].map(lastChange))) {
  install();
  buildPackages([name]);
}
copyManual('.');
if (process.env.npm_config_user_agent?.startsWith('npm/') && Object.values(dependencies).includes('workspace:^')) {
  console.error(
    `npm leaves "workspace:" ranges in the tarball, which then cannot be installed. Use: npm run pack -- ${name}`,
  );
}
