export * from './finite/index.js';
export { KERNEL_MEMORY_LIMIT, kernelMemory, persist, scope } from './kernel/arena.js';
export { padded, ResidueMatrix } from './kernel/residue-matrix.js';
export { ResidueRing } from './kernel/residue-ring.js';
export { checkLimit } from './limits.js';
export { type Field, RATIONALS, type Ring } from './linear/field.js';
export * as matrices from './linear/matrix.js';
export { POLYNOMIALS, polynomialDeterminant, solvePolynomialRows } from './linear/polynomial-matrix.js';
export { expandFraction, expandPolynomial, expandRational, type Monomial } from './parse/expand.js';
export { type Expression, type Operand, Parser } from './parse/parser.js';
export * as bivariate from './rational/bivariate.js';
export { formatPower, formatSum, type Notation, type Term } from './rational/format.js';
export {
  ChineseRemainder,
  evaluateWords,
  toWords,
  trimWords,
  wordEuclid,
  wordInverse,
  wordMod,
  wordPrime,
} from './rational/word-primes.js';
export * from './series/families.js';
export { horner, hornerPartials } from './series/horner.js';
export * from './series/newton.js';
export { PolynomialMatrix } from './series/polynomial-matrix.js';
export { Series } from './series/series.js';
export { UnramifiedRing } from './series/unramified-ring.js';
