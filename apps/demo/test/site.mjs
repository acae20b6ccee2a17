// The production build on localhost, and a Chromium to open it: for the tests and the benchmark.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';

const APP = fileURLToPath(new URL('..', import.meta.url));
const SUB_PATH = '/people/someone/coleman/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome'];
const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

export const NO_CHROMIUM = 'Chromium was not found. Put it on PATH, or set CHROMIUM to its full path.';

export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = BROWSERS.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.CHROMIUM || onPath.find(existsSync);
}

function build(folder) {
  const vite = join(APP, 'node_modules/vite/bin/vite.js');
  // A test runner sets NODE_ENV, which Vite would obey.
  const env = { ...process.env, NODE_ENV: 'production' };
  execFileSync(process.execPath, [vite, 'build', '--outDir', folder, '--emptyOutDir'], {
    cwd: APP,
    env,
    stdio: 'pipe',
  });
}

/** Builds the app and serves it from a sub-path, with a server that does nothing but hand out files. */
export async function openSite() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(NO_CHROMIUM);
  const folder = mkdtempSync(join(tmpdir(), 'coleman-demo-'));
  build(folder);
  const served = new Set();
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const file = join(folder, pathname.slice(SUB_PATH.length) || 'index.html');
    if (!pathname.startsWith(SUB_PATH) || !existsSync(file)) return response.writeHead(404).end();
    served.add(file);
    response.writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream' });
    response.end(readFileSync(file));
  });
  const browser = await chromium.launch({ executablePath, args: QUIET });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    folder,
    browser,
    url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`,
    /** The gzipped size of all scripts served so far, the worker's among them. */
    scriptBytes: () =>
      [...served].reduce((sum, file) => sum + (file.endsWith('.js') ? gzipSync(readFileSync(file)).length : 0), 0),
    async close() {
      await browser.close();
      server.closeAllConnections();
      server.close();
      rmSync(folder, { recursive: true });
    },
  };
}
