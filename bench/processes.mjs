// Whole runs of the command, start-up included.
import { spawnSync } from 'node:child_process';
import { hyperelliptic, QUARTIC } from './curves.mjs';
import { atMost, COLEMAN, duration, fixtures, median, medianProcess, runProcess } from './measure.mjs';

const integrate = ({ curve, p, from, to }, precision, ...flags) =>
  [COLEMAN, 'integrate', curve, '-p', p, '-N', precision, '--from', from, '--to', to, '--json', ...flags].map(String);

function genus55Rows({ yardstick }) {
  const [example] = fixtures('genus55');
  const { seconds, mebibytes, stdout } = medianProcess(integrate(example, 5, '--basis', 'full'), 5);
  const values = JSON.parse(stdout).integrals.map(({ value }) => value);
  // The first two forms of the fixture are in the standard basis, side by side.
  if (values.length !== 110 || !`${values}`.includes(`,${example.integrals.slice(0, 2)},`))
    throw new Error('The integrals of genus 55 are wrong.');
  const printed = runProcess(['--import', 'tsx', 'examples/paper/genus-55.ts']).stdout;
  if (!printed.includes('ω1: 5*7 + 3*7^2')) throw new Error(`The example of genus 55 printed:\n${printed}`);
  return [
    atMost(5, 'Genus 55, p = 7, N = 5, 110 integrals: yardsticks', seconds / yardstick, duration(seconds)),
    atMost(512, 'The same: MiB', mebibytes),
  ];
}

/** The two processes take turns, and neither loads the reporter of memory. */
function startUpRow() {
  const time = (args) => {
    const start = performance.now();
    if (spawnSync(process.execPath, args).status !== 0) throw new Error(`node ${args.join(' ')} failed.`);
    return (performance.now() - start) / 1000;
  };
  const small = integrate({ curve: hyperelliptic(2), p: 7, from: '0,1', to: '1,2' }, 10);
  const pairs = Array.from({ length: 41 }, () => [time(small), time(['-e', '0'])]);
  const [ours, bare] = [0, 1].map((k) => median(pairs.map((pair) => pair[k])));
  return atMost(3, 'A small `integrate` over `node -e 0`', ours / bare, `${duration(ours)}, ${duration(bare)}`);
}

export function processRows(context) {
  const inYardsticks = (limit, name, args, runs) => {
    const { seconds } = medianProcess(args, runs);
    return atMost(limit, `${name}: yardsticks`, seconds / context.yardstick, duration(seconds));
  };
  const paper = Object.entries({
    'bps-p1-p2': 'Bruin–Poonen–Stoll',
    'x0-44-at-7': 'X_0(44)',
    'genus4-p1-p2': 'Superelliptic, genus 4',
  });
  const example = (id) => fixtures('paper').find((c) => c.id === id);
  return [
    ...paper.map(([id, name]) => inYardsticks(1, `${name}, N = 10`, integrate(example(id), 10), 5)),
    ...genus55Rows(context),
    inYardsticks(
      10,
      'Plane quartic, p = 1009, N = 10',
      integrate({ curve: QUARTIC, p: 1009, from: '0,1', to: '0,0' }, 10),
      3,
    ),
    startUpRow(),
  ];
}
