// `npm run coleman`: the built command, in this very process and in the caller's folder.
import { createRequire } from 'node:module';
import { ensure } from './lib/ensure.mjs';

await ensure('command');
if (process.env.npm_lifecycle_event === 'coleman' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
createRequire(import.meta.url)('../apps/cli/dist/coleman.cjs');
