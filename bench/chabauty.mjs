// The published curves of fixtures/rational-points.jsonl, each in a process of its own.
import { atLeast, atMost, COLEMAN, duration, fixtures, median, reported, runProcess } from './measure.mjs';

const SLOWEST_YARDSTICKS = 60;

function run(c, p, yardstick) {
  const flags = [...(p ? ['-p', `${p}`] : []), ...(c.generators ?? []).flatMap((divisor) => ['--generator', divisor])];
  const { status, stdout, seconds, mebibytes } = runProcess(
    [COLEMAN, 'chabauty', c.curve, '--rank', `${c.rank}`, ...flags, '--json'],
    { timeoutSeconds: 2 * SLOWEST_YARDSTICKS * yardstick },
  );
  return { c, seconds, mebibytes, result: status === 0 ? JSON.parse(stdout) : undefined };
}

/** The size of the set is known only at the published prime. */
function isRight({ c, result }) {
  if (result?.rationalPoints.length !== c.rationalPointCount) return false;
  if (c.verdict) return result.verdict === c.verdict;
  const size = result.rationalPoints.length + result.extraPoints.length;
  return result.verdict !== 'inapplicable' && (result.p !== c.p || size === (c.chabautySetSize ?? size));
}

const greatest = (runs, key) => runs.reduce((a, b) => (b[key] > a[key] ? b : a));

export async function chabautyRows({ yardstick }) {
  const cases = fixtures('rational-points');
  const free = cases.map((c) => run(c, undefined, yardstick));
  const given = cases.map((c, i) => (c.p ? run(c, c.p, yardstick) : free[i]));
  const middle = median(given.map(({ seconds }) => seconds));
  const [slowest, largest, slowestFree] = [
    greatest(given, 'seconds'),
    greatest(given, 'mebibytes'),
    greatest(free, 'seconds'),
  ];
  const time = ({ c, seconds }) => [seconds / yardstick, `${c.id}, ${duration(seconds)}`];
  const right = cases.filter((_, i) => isRight(given[i]) && isRight(free[i]));
  const rest = free.filter(({ result }) => result?.verdict !== 'complete');
  const others = rest.map(({ c, result }) => `${c.id}: ${result?.verdict ?? 'no answer'}`).join(', ');
  return [
    atLeast(cases.length, 'Chabauty: published curves answered rightly', right.length),
    atMost(1, 'Chabauty: median process at the published primes, in yardsticks', middle / yardstick, duration(middle)),
    atMost(SLOWEST_YARDSTICKS, 'Chabauty: slowest process at the published primes, in yardsticks', ...time(slowest)),
    atMost(1024, 'Chabauty: most memory at the published primes, in MiB', largest.mebibytes, largest.c.id),
    reported(`Chabauty: complete with the prime left free, of ${cases.length}`, cases.length - rest.length, others),
    reported('Chabauty: slowest process with the prime left free, in yardsticks', ...time(slowestFree)),
  ];
}
