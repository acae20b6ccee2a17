import { expect, onTestFinished, test, vi } from 'vitest';

async function printedBy(name) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  await import(`./${name}.ts`);
  return log.mock.calls.map(([line]) => line);
}

test('Bruin-Poonen-Stoll', async () => {
  expect(await printedBy('bruin-poonen-stoll')).toEqual([
    'ω1: 2*3^2 + 3^3 + 2*3^5 + 3^6 + 2*3^7 + 3^8 + O(3^9)',
    'ω2: 3^3 + 3^4 + 2*3^5 + 2*3^6 + 3^7 + O(3^9)',
    'ω3: 3 + 2*3^2 + 3^3 + 3^4 + 3^5 + O(3^9)',
    'ξ1 = ω1 + (430*3 + O(3^8))*ω3',
    'ξ2 = ω2 + (569*3^2 + O(3^8))*ω3',
    ...['-3,4', '-1,0', '-1,1', 'inf where y/x^2 = 1'].map((point) => `to ${point}: O(3^9), O(3^9)`),
  ]);
});

test('X_0(44)', async () => {
  expect(await printedBy('x0-44')).toEqual([
    'O(7^9), O(7^9), O(7^9), O(7^9)',
    '15 times the divisor is principal: true',
  ]);
});

test('the superelliptic curve', async () => {
  // The paper prints these coefficients modulo 7^10, of which nine digits are determined.
  const coefficients = [-139167240, 93159229, 8834289].map((c) => ((c % 7 ** 9) + 7 ** 9) % 7 ** 9);
  expect(await printedBy('superelliptic')).toEqual([
    'ω1: 12586493*7 + O(7^10)',
    ...coefficients.map((c, i) => `ξ${i + 1} = ω${i + 1} + (${c} + O(7^9))*ω4`),
    ...['-1,0', '3,0', 'inf'].map((point) => `to ${point}: O(7^10), O(7^10), O(7^10)`),
  ]);
});

test('genus 55', async () => {
  expect(await printedBy('genus-55')).toEqual([
    '110 integrals on a curve of genus 55',
    'ω1: 5*7 + 3*7^2 + 2*7^3 + 4*7^4 + O(7^5)',
  ]);
});
