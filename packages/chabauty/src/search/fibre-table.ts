import { nextPrime } from 'padic-numbers/internal';
import type { Bivariate } from 'poly-series';

const UNKNOWN = 0;
const EMPTY = 1;
const OCCUPIED = 2;

/**
 * For each x in P¹(F_ℓ), whether the equation has a solution y in P¹(F_ℓ). A point of the smooth curve gives a solution
 * in P¹ × P¹, which reduces modulo every prime, good or bad. So an empty fibre rules out all x with that residue.
 */
export class FibreTable {
  readonly prime: number;
  private readonly equation: number[][];
  private readonly states: Uint8Array;
  private readonly inverses: Uint16Array;

  /** The equation has integer coefficients. */
  constructor(equation: Bivariate, prime: number) {
    const length = Math.max(...equation.map((c) => c.degree)) + 1;
    const modulus = BigInt(prime);
    this.prime = prime;
    this.equation = equation.map((c) => Array.from({ length }, (_, i) => Number((c.numerators[i] ?? 0n) % modulus)));
    this.states = new Uint8Array(prime + 1);
    this.inverses = new Uint16Array(prime).fill(1);
    for (let a = 2; a < prime; a++)
      this.inverses[a] = ((prime - Math.floor(prime / a)) * this.inverses[prime % a]) % prime;
  }

  /** x is in [0, ℓ], where ℓ stands for infinity. */
  isOccupied(x: number): boolean {
    if (this.states[x] === UNKNOWN) this.states[x] = this.hasSolution(x) ? OCCUPIED : EMPTY;
    return this.states[x] === OCCUPIED;
  }

  /** Whether a/b may be the x of a point, for b >= 0. If ℓ divides both, the fraction is not in lowest terms. */
  admits(a: number, b: number): boolean {
    const { prime } = this;
    const above = ((a % prime) + prime) % prime;
    const below = b % prime;
    if (below === 0) return above !== 0 && this.isOccupied(prime);
    return this.isOccupied((above * this.inverses[below]) % prime);
  }

  /** The finite x with an empty fibre. */
  emptyFibres(): number[] {
    return Array.from({ length: this.prime }, (_, x) => x).filter((x) => !this.isOccupied(x));
  }

  private hasSolution(x: number): boolean {
    const { prime } = this;
    const fibre = this.equation.map((c) => (x === prime ? c[c.length - 1] : valueAt(c, x, prime)));
    if (fibre[fibre.length - 1] === 0) return true;
    for (let y = 0; y < prime; y++) if (valueAt(fibre, y, prime) === 0) return true;
    return false;
  }
}

function valueAt(f: readonly number[], x: number, prime: number): number {
  let sum = 0;
  for (let i = f.length - 1; i >= 0; i--) sum = (sum * x + f[i]) % prime;
  return sum;
}

/** The tables of all primes up to a bound below 2^15. An entry is computed when it is first read. */
export function fibreTables(equation: Bivariate, bound: number): FibreTable[] {
  const tables: FibreTable[] = [];
  for (let prime = 2n; prime <= bound; prime = nextPrime(prime)) tables.push(new FibreTable(equation, Number(prime)));
  return tables;
}
