/** A side of a Newton polygon. The polynomial has `length` roots of valuation `-slope`. */
export interface NewtonSegment {
  /** The exponent at the left end. */
  readonly start: number;
  readonly length: number;
  readonly slope: number;
}

/**
 * The lower convex hull of the points (i, valuations[i]), from left to right. A zero coefficient is `Infinity`.
 *
 * @example
 * ```ts
 * import { newtonPolygon } from 'poly-series';
 *
 * // x^3 + 7*x + 343 at 7: one root of valuation 2, and two of valuation 1/2.
 * newtonPolygon([3, 1, Infinity, 0]).map(({ slope }) => slope); // => -2,-0.5
 * ```
 */
export function newtonPolygon(valuations: readonly number[]): NewtonSegment[] {
  const vertices: number[] = [];
  const slope = (i: number, j: number): number => (valuations[j] - valuations[i]) / (j - i);
  valuations.forEach((valuation, k) => {
    if (valuation === Infinity) return;
    for (let top = vertices.length - 1; top > 0; top--) {
      if (slope(vertices[top - 1], vertices[top]) < slope(vertices[top], k)) break;
      vertices.pop();
    }
    vertices.push(k);
  });
  return vertices.slice(1).map((end, i) => ({
    start: vertices[i],
    length: end - vertices[i],
    slope: slope(vertices[i], end),
  }));
}
