// What the kind and the number of endpoints cost.
import { ColemanIntegrator, Curve } from 'chabauty';
import { hyperelliptic, QUARTIC } from './curves.mjs';
import { atMost, duration, fixtures, warmTime } from './measure.mjs';

/** The time from the equation to the integrals of the whole basis along `path`. */
function timeOf(equation, p, path) {
  return warmTime(() => {
    const curve = Curve.parse(equation);
    return path(new ColemanIntegrator(curve, { p, precision: 10 }), curve);
  }).seconds;
}

const between = (from, to, options) => (coleman, curve) =>
  coleman.basisIntegrals(curve.point(from), curve.point(to, { p: coleman.p, ...options }), 'full');

const over = (divisor) => (coleman, curve) => coleman.divisorBasisIntegrals(curve.divisor(divisor), 'full');

function comparedRows(limit, equation, p, baseline, paths) {
  const base = timeOf(equation, p, baseline);
  return Object.entries(paths).map(([name, path]) => {
    const seconds = timeOf(equation, p, path);
    return atMost(limit, name, seconds / base, `${duration(seconds)}, ${duration(base)}`);
  });
}

/** A point of Q_p in each of `count` good disks, as a user would type it. */
function goodPoints(equation, p, count) {
  const curve = Curve.parse(equation);
  const residues = [...Array(p).keys()];
  const value = (f, x) => f.coefficients().reduceRight((sum, c) => (sum * x + Number(c.numerator)) % p, 0);
  const points = residues.slice(2).flatMap((x) => {
    const fibre = curve.polynomial.map((f) => value(f, x));
    const at = (g, y) => g.reduceRight((sum, c) => (sum * y + c) % p, 0);
    const slope = fibre.slice(1).map((c, j) => c * (j + 1));
    return residues.filter((y) => at(fibre, y) === 0 && at(slope, y) !== 0).map((y) => `${x},${y}+O(${p})`);
  });
  if (points.length < count) throw new Error(`${equation} has only ${points.length} further good disks at ${p}.`);
  return points.slice(0, count);
}

function furtherDisksRow(name, equation) {
  const p = 101;
  const points = goodPoints(equation, p, 100);
  const withFrobenius = () => {
    const coleman = new ColemanIntegrator(Curve.parse(equation), { p, precision: 10 });
    coleman.frobeniusMatrix();
    return coleman;
  };
  const frobenius = warmTime(withFrobenius).seconds;
  const { seconds } = warmTime((coleman) => {
    const base = coleman.curve.point(0, 1);
    for (const text of points) coleman.basisIntegrals(base, coleman.curve.point(text), 'full');
  }, withFrobenius);
  return atMost(
    3,
    `100 further disks over Frobenius, p = 101: ${name}`,
    seconds / frobenius,
    `${duration(seconds)}, ${duration(frobenius)}`,
  );
}

export function endpointRows() {
  const { curve: genus3, divisor } = fixtures('divisors').find(({ id }) => id === 'divisor-3');
  return [
    ...Object.entries({ 11: 3, 103: 5 }).flatMap(([p, root]) =>
      comparedRows(2, hyperelliptic(2), Number(p), between('0,1', '1,2'), {
        [`An infinite endpoint over a good one, genus 2, p = ${p}`]: between('0,1', 'inf'),
        [`A bad endpoint over a good one, genus 2, p = ${p}`]: between('0,1', `${root}+O(${p}),0`),
      }),
    ),
    ...comparedRows(3, genus3, 11, between('0,1', '1,2'), {
      'A divisor of degree 3 over two rational points, genus 3, p = 11': over(divisor),
      'An endpoint over an unramified quadratic field, likewise': between('0,1', 'a+1,6*a+8+O(11)', {
        field: 'a^2 + 1',
      }),
      'An endpoint over a ramified quadratic field, likewise': between('0,1', 'a,1+O(a)', { field: 'a^2 - 11' }),
    }),
    furtherDisksRow('genus 2', hyperelliptic(2)),
    furtherDisksRow('quartic', QUARTIC),
  ];
}
