// The paper's engine, in whole runs of the command.
import { atMost, COLEMAN, duration, figure, fixtures, medianProcess, reported, runProcess } from './measure.mjs';

const PRIME = 11;
const FIRST_DEGREE = 4;
/** The largest for which the `curve` command reports Assumption 1. Time or memory ends the table before it. */
const LAST_DEGREE = 20;

const integrate = ({ curve, p, from, to }, engine) =>
  [COLEMAN, 'integrate', curve, '-p', p, '-N', 10, '--from', from, '--to', to, '--engine', engine, '--json'].map(
    String,
  );

function requireAgreement(name, a, b) {
  const [first, second] = [a, b].map(({ stdout }) => JSON.stringify(JSON.parse(stdout).integrals));
  if (first === undefined || first !== second) throw new Error(`The engines disagree on ${name}.`);
}

function paperRows({ yardstick }) {
  const names = {
    'bps-p1-p2': 'Bruin–Poonen–Stoll',
    'x0-44-at-7': 'X_0(44)',
    'genus4-p1-p2': 'Superelliptic, genus 4',
  };
  return Object.entries(names).flatMap(([id, name]) => {
    const example = fixtures('paper').find((c) => c.id === id);
    const run = medianProcess(integrate(example, 'tuitman'), 3);
    requireAgreement(name, run, medianProcess(integrate(example, 'residue'), 1));
    return [
      atMost(10, `${name}, N = 10, the paper's engine: yardsticks`, run.seconds / yardstick, duration(run.seconds)),
      atMost(1024, 'The same: MiB', run.mebibytes),
    ];
  });
}

/** A plane curve of degree d through (0, 0) and (1, 0), with every other coefficient ±1, by a seeded generator. */
function denseCurve(d, seed) {
  let state = 1000 * d + seed;
  const terms = [`x^${d} - x`];
  for (let j = 1; j <= d; j++) {
    for (let i = 0; i + j <= d; i++) {
      state = (state * 48271) % 2147483647;
      terms.push(`${j < d && state % 1000 < 500 ? '-' : '+'} x^${i}*y^${j}`);
    }
  }
  return terms.join(' ');
}

/** The first of them that is smooth and meets Assumption 1 as it stands, with both points good. */
function planeCurve(d) {
  const [from, to] = ['0,0', '1,0'];
  for (let seed = 1; ; seed++) {
    const curve = denseCurve(d, seed);
    const args = [COLEMAN, 'curve', curve, '-p', `${PRIME}`, '--point', from, '--point', to, '--json'];
    const { genus, paper } = JSON.parse(runProcess(args).stdout);
    const isUsable =
      paper?.classes && !paper.classes.model && paper.classes.points.every(({ kind }) => kind === 'good');
    if (isUsable && genus === ((d - 1) * (d - 2)) / 2) return { curve, genus, p: PRIME, from, to };
  }
}

function planeRows({ longSeconds }) {
  const rows = [];
  for (let d = FIRST_DEGREE; d <= LAST_DEGREE; d++) {
    const example = planeCurve(d);
    const name = `Plane curve of degree ${d}, genus ${example.genus}, p = ${PRIME}, N = 10: seconds`;
    const run = runProcess(integrate(example, 'tuitman'), { timeoutSeconds: longSeconds });
    const residue = medianProcess(integrate(example, 'residue'), 1);
    const beside = `residue engine: ${duration(residue.seconds)}`;
    if (run.status === null) return [...rows, { name, measured: `over ${longSeconds} (${beside})` }];
    if (run.stdout.includes('LIMIT_EXCEEDED'))
      return [...rows, { name, measured: `past the memory limit (${beside})` }];
    requireAgreement(name, run, residue);
    rows.push(reported(name, run.seconds, `${figure(run.mebibytes)} MiB; ${beside}`));
  }
  return rows;
}

export async function tuitmanRows(context) {
  return [...paperRows(context), ...planeRows(context)];
}
