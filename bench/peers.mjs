// PARI/GP and SageMath, timed by their own clocks so that their start-up is left out.
import { spawnSync } from 'node:child_process';
import { SAMPLE_SECONDS } from './measure.mjs';

export const isInstalled = (tool) => spawnSync(tool, ['--version']).error === undefined;

function run(tool, args, input, timeoutSeconds) {
  const timeout = timeoutSeconds && 1000 * timeoutSeconds;
  const { status, stdout, stderr } = spawnSync(tool, args, { input, encoding: 'utf8', timeout, maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`${tool} failed:\n${stdout}${stderr}`);
  return JSON.parse(stdout);
}

/** The time of `hyperellpadicfrobenius` on y² = f, and its matrix as rows of decimal strings, transposed to act on rows. */
export function pariFrobenius(f, p, precision) {
  const milliseconds = 1000 * SAMPLE_SECONDS;
  // The clock counts milliseconds, so a short call is timed in ten batches.
  const program = `
    job() = hyperellpadicfrobenius(${f}, ${p}, ${precision});
    calls = 0; start = getwalltime(); until(getwalltime() - start >= ${milliseconds}, M = job()~; calls++);
    size = ceil(calls / 10);
    times = vecsort(vector(max(3, min(10, calls)), k, start = getwalltime(); for(i = 1, size, job()); getwalltime() - start));
    print([times[#times \\ 2 + 1], size, vector(#M, i, vector(#M, j, Str(truncate(M[i, j]))))]);`;
  const [batch, size, matrix] = run('gp', ['-q', '-f', '-s', '2G', '--default', 'nbthreads=1'], `${program}\n`);
  return { seconds: batch / size / 1000, matrix };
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

/** Harvey's algorithm: the median of three runs, and the trace of its matrix. */
export const sageHypellfrob = (f, p, precision) =>
  sage(`
runs = sorted((timed(lambda: hypellfrob(${p}, ${precision}, ZZ['x']('${f}')), 600) for _ in range(3)), key=lambda run: run[0])
print(json.dumps({'seconds': runs[1][0], 'trace': number(runs[1][1].trace())}))`);
