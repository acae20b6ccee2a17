// The curves that several benchmarks share.

/** y² = this has genus g and the points (0, 1) and (1, 2). */
export const hyperellipticPolynomial = (g) => `x^${2 * g + 1} + x^3 + 2*x^2 - x + 1`;

export const hyperelliptic = (g) => `y^2 = ${hyperellipticPolynomial(g)}`;

/** A smooth plane quartic with no symmetry, through (0, 0) and (0, 1). */
export const QUARTIC = 'y^4 + x^3*y + x^4 - 2*x^2*y^2 + x*y^2 + 3*x*y + x^2 - x - y';
