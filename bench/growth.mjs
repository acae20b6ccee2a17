// How the time of Frobenius grows with p, N and g.
import { writeFileSync } from 'node:fs';
import { Curve, frobeniusMatrix } from 'chabauty';
import { hyperelliptic, QUARTIC } from './curves.mjs';
import { atMost, COLEMAN, duration, figure, inRepository, medianProcess, warmTime } from './measure.mjs';
import { logLogPanels } from './plot.mjs';

const CURVES = { 'genus 2': hyperelliptic(2), quartic: QUARTIC };

const times = new Map();

function timeOf(equation, p, precision) {
  const key = `${equation} ${p} ${precision}`;
  if (!times.has(key)) times.set(key, warmTime(() => frobeniusMatrix(Curve.parse(equation), { p, precision })).seconds);
  return times.get(key);
}

const memoryOf = (equation, p) => medianProcess([COLEMAN, 'frobenius', equation, '-p', `${p}`], 1).mebibytes;

const ratio = (large, small, unit) => [large / small, `${unit(large)}, ${unit(small)}`];
const mebibytes = (size) => `${figure(size)} MiB`;

function plot() {
  const lines = (values, time) =>
    Object.entries(CURVES).map(([label, equation]) => ({ label, points: values.map((x) => [x, time(equation, x)]) }));
  const genera = [2, 3, 5, 10, 20, 40].map((g) => [g, timeOf(hyperelliptic(g), 101, 10)]);
  return logLogPanels([
    { title: 'p, at N = 10', lines: lines([11, 31, 101, 307, 1009], (equation, p) => timeOf(equation, p, 10)) },
    { title: 'N, at p = 11', lines: lines([5, 10, 20, 50, 100], (equation, n) => timeOf(equation, 11, n)) },
    { title: 'g, at p = 101 and N = 10', lines: [{ label: 'hyperelliptic', points: genera }] },
  ]);
}

export function growthRows({ writePlot }) {
  const rows = Object.entries(CURVES).flatMap(([name, equation]) => [
    atMost(
      13,
      `Time, p = 1009 over 101: ${name}`,
      ...ratio(timeOf(equation, 1009, 10), timeOf(equation, 101, 10), duration),
    ),
    atMost(
      13,
      `Memory, p = 1009 over 101: ${name}`,
      ...ratio(memoryOf(equation, 1009), memoryOf(equation, 101), mebibytes),
    ),
    atMost(
      150,
      `Time, N = 100 over 10 at p = 11: ${name}`,
      ...ratio(timeOf(equation, 11, 100), timeOf(equation, 11, 10), duration),
    ),
  ]);
  const colliding = ratio(timeOf(QUARTIC, 7, 100), timeOf(QUARTIC, 7, 10), duration);
  if (writePlot) writeFileSync(inRepository('docs/growth.svg'), plot());
  return [...rows, atMost(150, 'The same at p = 7, where its branch points collide', ...colliding)];
}
