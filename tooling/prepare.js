// npm runs this when it installs the project from a git URL, and it must leave a working `spabm` behind.
// pnpm runs it too, after each install in the workspace, where there is nothing to do.
import { buildCli, install } from './steps.js';

if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) {
  install();
  buildCli();
}
