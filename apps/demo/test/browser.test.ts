// The production build in Chromium, used as a reader would use it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { formatPadicValue, formatResult, runJob } from 'chabauty';
import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { findChromium, NO_CHROMIUM, openSite } from './site.mjs';

const isSkipped = !findChromium() && !process.env.COLEMAN_REQUIRE_TOOLS;
if (isSkipped) process.stderr.write(`The browser tests are skipped. ${NO_CHROMIUM}\n`);

const fixture = (file: string, id: string) =>
  readFileSync(new URL(`../../../fixtures/${file}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .find((row) => row.id === id);

const PATIENCE = { timeout: 90_000 };
const QUINTIC = 'y^2 = x^5 - x + 1';
/** Far longer than any test waits, so that it is still running when one acts. */
const SLOW = { curve: fixture('genus55', 'genus55').curve, p: '7', N: '60', from: '0,0', to: '1,0' };
const PAPER_VALUE = '= 12586493 \\cdot 7 + O(7^{10})';

describe.skipIf(isSkipped)('the demo', () => {
  let site: Awaited<ReturnType<typeof openSite>>;
  let page: Page;
  let faults: string[];

  beforeAll(async () => {
    site = await openSite();
  });
  afterAll(() => site?.close());

  beforeEach(async () => {
    page = await site.browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
    page.setDefaultTimeout(PATIENCE.timeout);
    faults = [];
    page.on('pageerror', (error) => faults.push(`${error}`));
    page.on('console', (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()));
    page.on('request', (request) => {
      const url = request.url();
      if (![site.url, 'blob:', 'file:'].some((start) => url.startsWith(start))) faults.push(`requested ${url}`);
    });
  });
  afterEach(async () => {
    const untypeset = await page.locator('.katex-error').allTextContents();
    await page.close();
    expect([...faults, ...untypeset]).toEqual([]);
  });

  const visit = (inputs?: Record<string, string>) =>
    page.goto(inputs ? `${site.url}#${new URLSearchParams({ v: '1', ...inputs })}` : site.url);
  const press = (name: string) => page.getByRole('button', { name, exact: true }).first().click();
  const tab = (name: string) => page.getByRole('tab', { name }).click();
  const field = (name: string) => page.getByRole('textbox', { name, exact: true });
  const text = (selector: string) => page.locator(selector).first().innerText();
  const shows = (selector: string, words: string) =>
    expect.poll(() => page.locator(selector).allInnerTexts().then(String), PATIENCE).toContain(words);
  const typesets = (latex: string) =>
    expect.poll(() => page.locator('annotation').allTextContents(), PATIENCE).toContain(latex);
  const settles = async () => {
    await page.locator('.x-line').waitFor();
    await expect.poll(() => page.locator('.status.running').count(), PATIENCE).toBe(0);
  };

  async function copied(name: string): Promise<string> {
    await press(`Copy ${name}`);
    await shows('.take-away', `${name} copied`);
    return page.evaluate(() => navigator.clipboard.readText());
  }

  describe('the gallery', () => {
    it('opens on a value of the paper, with its pictures, within the budget for script', async () => {
      await visit();
      await typesets(PAPER_VALUE);
      await settles();
      expect(await text('.genus')).toBe('4');
      expect(await page.locator('.mark').count()).toBe(4);
      expect(await page.locator('.x-line title').allTextContents()).toContain('(1, 5): good, holds (1, -2)');
      expect(site.scriptBytes()).toBeGreaterThan(100_000);
      expect(site.scriptBytes()).toBeLessThan(400_000);
    });

    it('gives the digits and the eight points of Bruin, Poonen and Stoll', async () => {
      await visit();
      await press('Bruin–Poonen–Stoll');
      await page.getByLabel('Digit by digit').check();
      await typesets('= 2 \\cdot 3^{2} + 3^{3} + 2 \\cdot 3^{5} + 3^{6} + 2 \\cdot 3^{7} + 3^{8} + O(3^{9})');
      await typesets('= 3 + 2 \\cdot 3^{2} + 3^{3} + 3^{4} + 3^{5} + O(3^{9})');
      await tab('Rational points');
      await shows('.verdict', 'If the Mordell–Weil rank is at most 1, the curve has exactly 8 rational points.');
      expect(await page.locator('.x-line circle.point').count()).toBe(8);
      await field('Mordell–Weil rank').fill('');
      await shows('.verdict', 'No rank was given');
    });

    it('finds the class of order 15 on X_0(44)', async () => {
      await visit();
      await press('X₀(44)');
      await typesets('= O(7^{9})');
      await tab('Torsion');
      await shows('.verdict', 'has order 15.');
    });

    it('integrates in genus 55', async () => {
      const { forms, integrals } = fixture('genus55', 'genus55');
      await visit();
      await press('Genus 55');
      await shows('.result', '12 of 55 shown');
      await page.getByText('More options').click();
      await field('Forms').fill(forms[0]);
      await typesets(`= ${formatPadicValue({ value: integrals[0], precision: 5 }, 7, 'latex')}`);
    });

    it('answers for each famous curve', async () => {
      await visit();
      for (const [title, words] of [
        ['Gordon–Grant', 'exactly 10 rational points'],
        ['Flynn–Poonen–Schaefer', 'exactly 6 rational points'],
        ['Klein quartic', 'slopes 0 (×3), 1 (×3)'],
        ['Fermat quartic', 'exactly 12 points'],
        ['X₀(67)⁺', 'The method does not apply'],
      ]) {
        await press(title);
        await shows('.result', words);
      }
      await page.goBack();
      await shows('.result', 'exactly 12 points');
    });
  });

  describe('links', () => {
    it('of version 1 open for ever', async () => {
      // Never edit this link.
      await page.goto(
        `${site.url}#v=1&view=integrate&curve=y%5E3+%3D+x%5E5+-+2%2Ax%5E4+-+2%2Ax%5E3+-+2%2Ax%5E2+-+3%2Ax&p=7&N=4&from=1%2C-2&to=inf&forms=dx%2Fy%5E2`,
      );
      await typesets(`= ${12586493 % 7 ** 3} \\cdot 7 + O(7^{4})`);
      expect(await field('To Q').inputValue()).toBe('inf');
    });

    it('restore what was typed, and fix what the page chose', async () => {
      await visit();
      await field('Curve').fill(QUINTIC);
      await field('Digits').fill('6');
      await expect.poll(() => page.url(), PATIENCE).toContain('N=6');
      await settles();
      const [values, link] = [await text('.integrals'), await copied('Link')];
      // The example's endpoints, forms and rank were about another curve.
      expect(page.url()).not.toMatch(/from=|forms=|rank=/);
      expect(link).toMatch(/&p=\d+&N=6&from=.+&to=.+/);
      for (const address of [page.url(), link]) {
        await page.goto('about:blank');
        await page.goto(address);
        expect(await field('Curve').inputValue()).toBe(QUINTIC);
        expect(await text('.integrals')).toBe(values);
      }
    });

    it('of another version are refused aloud', async () => {
      await visit({ v: '2', curve: QUINTIC });
      await shows('[role=alert]', 'This link is in format “2”');
    });

    it('open from a folder, with no server', async () => {
      await page.goto(`${pathToFileURL(join(site.folder, 'index.html'))}`);
      await typesets(PAPER_VALUE);
    });
  });

  describe('long work', () => {
    const cancel = () => page.getByRole('button', { name: 'Cancel: the integrals' });

    it('shows its stage, and Cancel ends its worker', async () => {
      await visit(SLOW);
      await shows('.output .status', 'Frobenius');
      await page.locator('.x-line').waitFor();
      await page.locator('.trace').waitFor();
      const workers = page.workers().length;
      await cancel().click();
      expect(await text('.output')).toContain('Stopped');
      await expect.poll(() => page.workers().length, PATIENCE).toBe(workers - 1);
      await page.context().setOffline(true);
      await press('Run again: the integrals');
      await shows('.output .status', 'Frobenius');
    });

    it('gives way to newer inputs, and no result outlives its inputs', async () => {
      await visit(SLOW);
      await shows('.output .status', 'Frobenius');
      await press('Superelliptic, genus 4');
      await typesets(PAPER_VALUE);
      await expect.poll(() => page.workers().length, PATIENCE).toBeLessThanOrEqual(2);
      await visit(SLOW);
      await cancel().waitFor();
      expect(await page.locator('.result').count()).toBe(0);
    });
  });

  describe('mistakes', () => {
    it('are marked where they are', async () => {
      await visit();
      await field('Curve').fill('y^2 = x^5 + t + 1');
      await shows('[role=alert]', 'At column 13');
      expect(await text('mark')).toBe('t');
      expect(await field('Curve').getAttribute('aria-invalid')).toBe('true');
      expect(await page.locator('.result').count()).toBe(0);

      await visit({ curve: QUINTIC, p: '7', forms: 'dx/y\n\nx*dx/w' });
      await shows('[role=alert]', 'At column 6');
      expect(await text('mark')).toBe('w');
      expect(await field('Forms').isVisible()).toBe(true);
    });

    it.each([
      [{ curve: 'y^2 = x^2' }, 'reducible'],
      [{ curve: QUINTIC, p: '9' }, 'prime'],
      [{ curve: QUINTIC, p: '19' }, 'Bad reduction'],
      [{ curve: QUINTIC, from: '2,2' }, 'No rational point of the curve fits'],
    ])('in %j are explained once', async (inputs, words) => {
      await visit(inputs);
      await shows('[role=alert]', words);
      await expect.poll(() => page.locator('.status.running').count(), PATIENCE).toBe(0);
      expect(await page.getByRole('alert').count()).toBe(1);
    });

    it('that are markup stay text, typed or in a link', async () => {
      const markup = '<img src=x id=injected><b id=injected>\\href{x}{y}';
      await visit();
      await field('Curve').fill(markup);
      await shows('[role=alert]', 'At column 1');
      expect(await field('Curve').inputValue()).toBe(markup);
      expect(await page.locator('#injected, a').count()).toBe(0);
      for (const name of ['v', 'view', 'curve', 'p', 'N', 'from', 'forms', 'engine']) {
        await visit({ curve: QUINTIC, p: '7', from: '0,1', to: 'inf', [name]: markup });
        await expect.poll(() => page.locator('main').textContent(), PATIENCE).toContain('<img src=x');
        await page.getByRole('alert').first().waitFor();
        expect(await page.locator('#injected, a').count()).toBe(0);
        await page.goto('about:blank');
      }
    });
  });

  describe('results', () => {
    it('follow the points that are clicked or chosen by keyboard', async () => {
      await visit();
      await press('The point (3, 0)');
      await page.getByRole('button', { name: 'inf', exact: true }).press('Enter');
      await shows('.result h2', 'From P = (3, 0) to Q = inf');
      await typesets('= O(7^{10})');
      await page.getByRole('tab', { name: 'Integrate' }).press('ArrowRight');
      await page.locator('.map').press('ArrowDown');
      expect(await page.locator('.entry annotation').textContent()).toMatch(/^\\Phi_\{2,1\} = /);
    });

    it('are copied as the library writes them', async () => {
      const job = { command: 'integrate', curve: QUINTIC, p: '7', from: '0,1', to: '1,1' } as const;
      const { command: _, ...inputs } = job;
      const result = runJob(job);
      await visit(inputs);
      expect(JSON.parse(await copied('JSON'))).toEqual(result);
      for (const name of ['LaTeX', 'Sage', 'Magma', 'gp'])
        expect(await copied(name)).toBe(formatResult(result, name.toLowerCase() as 'gp'));
      expect(await copied('Command')).toBe(`coleman integrate '${QUINTIC}' -p 7 --from 0,1 --to 1,1`);
      expect(await copied('TypeScript')).toContain(`Curve.parse("${QUINTIC}")`);
    });

    it('are checked by the second engine on request', async () => {
      await visit({ curve: QUINTIC, p: '7', N: '5', from: '0,1', to: '1,1' });
      await page.getByLabel('Check with the second engine').check();
      await shows('.result', 'Both engines agree');
    });

    it.each([
      ['light', 1280],
      ['dark', 360],
    ] as const)('pass an accessibility audit and fit the window, %s at %i pixels', async (colorScheme, width) => {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 800 });
      for (const view of ['integrate', 'frobenius', 'points', 'torsion']) {
        await visit({ view, curve: 'y^2 + y = x^5 - 2*x^3 + x', p: '7' });
        await page
          .getByRole('tab', { selected: true })
          .and(page.locator(`#tab-${view}`))
          .waitFor();
        await page.locator('.result').first().waitFor();
        await settles();
        await page.evaluate(axe.source);
        const violations = await page.evaluate(
          'axe.run().then((r) => r.violations.map((v) => [v.id, v.nodes[0].html]))',
        );
        expect(violations).toEqual([]);
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
      }
    });
  });
});
