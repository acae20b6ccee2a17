// The demo: the library must run about as fast in Chromium as in Node, and the first screen must stay light.
import { openSite } from '../apps/demo/test/site.mjs';
import { atMost, duration, fixtures, median, runProcess } from './measure.mjs';

const RUNS = 3;
const PATIENCE_MS = 600_000;
/** A new window costs Chromium about a second of processor time, even if it stays blank. */
const WINDOW_OPENING_MS = 2000;
const LIBRARY = new URL('../packages/chabauty/dist/index.js', import.meta.url);

/** Both sides clock one call of runJob in a fresh engine, with the library loaded but not yet warm. */
function inNode(job) {
  const program = `
    import { runJob } from ${JSON.stringify(LIBRARY)};
    const start = performance.now();
    const { integrals } = runJob(${JSON.stringify(job)});
    console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, integrals }));`;
  const { status, stdout, stderr } = runProcess(['--input-type=module', '--eval', program]);
  if (status !== 0) throw new Error(`The job failed in Node:\n${stderr}`);
  return JSON.parse(stdout);
}

/** The page does what it does for a reader, so a second worker draws the pictures meanwhile. */
async function inChromium(site, { curve, p, precision, from, to }) {
  const page = await site.browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.waitForTimeout(WINDOW_OPENING_MS);
  await page.goto(`${site.url}#${new URLSearchParams({ v: 1, curve, p, N: precision, from, to })}`);
  const seconds = Number(await page.locator('[data-seconds]').getAttribute('data-seconds'));
  await page.getByRole('button', { name: 'Copy JSON' }).click();
  await page.getByText('JSON copied').waitFor();
  const { integrals } = JSON.parse(await page.evaluate(() => navigator.clipboard.readText()));
  await page.close();
  return { seconds, integrals };
}

async function firstScreenKilobytes(site) {
  const page = await site.browser.newPage();
  await page.goto(site.url);
  for (const part of ['.result', '.trace', '.x-line']) await page.locator(part).waitFor({ timeout: PATIENCE_MS });
  await page.close();
  return site.scriptBytes() / 1000;
}

export async function browserRows() {
  const [{ curve, p, precision, from, to }] = fixtures('genus55');
  const job = { command: 'integrate', curve, p, precision, from, to };
  const site = await openSite();
  try {
    const kilobytes = await firstScreenKilobytes(site);
    const pairs = [];
    // In turns, so that a change in the machine's load falls on both.
    for (let run = 0; run < RUNS; run++) pairs.push([await inChromium(site, job), inNode(job)]);
    if (new Set(pairs.flat().map(({ integrals }) => JSON.stringify(integrals))).size !== 1)
      throw new Error('Chromium and Node gave different integrals.');
    const [browser, node] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].seconds)));
    return [
      atMost(2, 'Demo: genus 55 in Chromium over Node', browser / node, `${duration(browser)}, ${duration(node)}`),
      atMost(400, 'Demo: gzipped script of the first screen, with the worker, in kB', kilobytes),
    ];
  } finally {
    await site.close();
  }
}
