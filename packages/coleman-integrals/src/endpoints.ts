import { type Curve, type Divisor, type GoodReduction, type LocalPoint, Point } from 'function-field-bases';
import { completions, MathError } from 'padic-numbers';

/** One term of an integral: `multiplicity` times the primitive at a point, or times its trace down to Q_p. */
export interface Endpoint {
  readonly point: Point;
  readonly multiplicity: number | bigint;
  readonly traced: boolean;
}

export function pathEndpoints(curve: Curve, p: bigint, from: Point, to: Point): Endpoint[] {
  for (const point of [from, to]) {
    if (point.curve !== curve) {
      throw new MathError(
        'INVALID_ARGUMENT',
        `The point ${point} belongs to another Curve object. Make it with this curve's point().`,
      );
    }
  }
  const [a, b] = [from.field(p), to.field(p)];
  if (!a.contains(b) && !b.contains(a)) {
    throw new MathError(
      'INVALID_ARGUMENT',
      `The endpoints lie in different fields, ${a} and ${b}. Give both over one field.`,
    );
  }
  return [
    { point: from, multiplicity: -1, traced: false },
    { point: to, multiplicity: 1, traced: false },
  ];
}

/** A place splits into one point for each prime above p, and the sum over its conjugates is the sum of their traces. */
export function divisorEndpoints(divisor: Divisor, p: bigint): Endpoint[] {
  return divisor.terms.flatMap(({ place, multiplicity }): Endpoint[] => {
    if (place.degree === 1) return [{ point: Point.fromPlace(place), multiplicity, traced: false }];
    const primes = completions(place.field.modulus.coefficients(), p);
    return primes.map((completion) => ({ point: Point.fromPlace(place, completion), multiplicity, traced: true }));
  });
}

/** Whether the constants of integration cancel, so that tiny integrals suffice and Frobenius is not needed. */
export function staysWithinDisks(
  reduction: GoodReduction,
  endpoints: readonly Endpoint[],
  points: readonly LocalPoint[],
): boolean {
  const balance = new Map<unknown, Map<string, bigint>>();
  for (const [i, { multiplicity, traced }] of endpoints.entries()) {
    const { disk, generator } = reduction.locate(points[i]);
    const { field } = points[i].v;
    // A trace spreads a point evenly over the conjugate disks, and an untraced point sits in just one of them.
    const conjugate = traced || disk.degree === 1 ? '' : `${field.residueModulus}: ${generator}`;
    const weight = BigInt(multiplicity) * BigInt(traced ? field.degree : 1);
    const conjugates = balance.get(disk) ?? new Map<string, bigint>();
    balance.set(disk, conjugates.set(conjugate, (conjugates.get(conjugate) ?? 0n) + weight));
  }
  return [...balance.values()].every((conjugates) => [...conjugates.values()].every((total) => total === 0n));
}
