// PARI/GP and SageMath, timed by their own clocks so that their start-up is left out.
import { spawnSync } from 'node:child_process';
import { BATCH_SECONDS, LEAST_BATCHES, SAMPLE_SECONDS } from './measure.mjs';

export const isInstalled = (tool) => spawnSync(tool, ['--version']).error === undefined;

function run(tool, args, input) {
  const { status, stdout, stderr } = spawnSync(tool, args, { input, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`${tool} failed:\n${stdout}${stderr}`);
  return JSON.parse(stdout);
}

/** The time of `hyperellpadicfrobenius` on y² = f, and its matrix as rows of decimal strings, transposed to act on rows. */
export function pariFrobenius(f, p, precision) {
  const program = `
    batch() = my(start = getwalltime(), calls = 0); \\
      until(getwalltime() - start >= ${1000 * BATCH_SECONDS}, M = hyperellpadicfrobenius(${f}, ${p}, ${precision})~; calls++); \\
      (getwalltime() - start) / calls;
    means = List(); end = getwalltime() + ${1000 * SAMPLE_SECONDS};
    until(#means >= ${LEAST_BATCHES} && getwalltime() >= end, listput(means, batch()));
    least = vecmin(Vec(means));
    print([numerator(least), denominator(least), vector(#M, i, vector(#M, j, Str(truncate(M[i, j]))))]);`;
  const flags = ['-q', '-f', '-s', '2G', '--default', 'nbthreads=1'];
  const [milliseconds, calls, matrix] = run('gp', flags, `${program}\n`);
  return { seconds: milliseconds / calls / 1000, matrix };
}

const SAGE_PRELUDE = `
import json, time
from sage.all import *
from cysignals.alarm import alarm, cancel_alarm, AlarmInterrupt
from sage.schemes.hyperelliptic_curves.hypellfrob import hypellfrob

def timed(job, limit):
    start = time.perf_counter()
    try:
        alarm(limit)
        result = job()
        cancel_alarm()
    except AlarmInterrupt:
        result = None
    return time.perf_counter() - start, result

def integrals(f, p, N):
    K = Qp(p, N)
    X = HyperellipticCurve(QQ['x'](f)).change_ring(K)
    return X.coleman_integrals_on_basis(X(0, 1), X(1, 2))

number = lambda c: {'value': str(QQ(c.lift())), 'precision': int(c.precision_absolute())}
`;

const sage = (program) => run('sage', ['-python', '-'], SAGE_PRELUDE + program);

/** One run of the integrals from (0, 1) to (1, 2), after one on another curve. `integrals` is null past the limit. */
export const sageIntegrals = (f, p, precision, limitSeconds) =>
  sage(`
integrals('x^3 + 2*x + 1', 5, 5)
seconds, values = timed(lambda: integrals('${f}', ${p}, ${precision}), ${limitSeconds})
print(json.dumps({'seconds': seconds, 'integrals': None if values is None else [number(c) for c in values]}))`);

/** Harvey's algorithm: the least of five runs, and the trace of its matrix. */
export const sageHypellfrob = (f, p, precision) =>
  sage(`
seconds, matrix = min((timed(lambda: hypellfrob(${p}, ${precision}, ZZ['x']('${f}')), 600) for _ in range(5)), key=lambda run: run[0])
print(json.dumps({'seconds': seconds, 'trace': number(matrix.trace())}))`);
