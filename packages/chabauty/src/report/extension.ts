import { type Completion, type Padic, PadicMatrix } from 'padic-numbers';
import { QPoly } from 'poly-series';
import { type PadicValue, padicValue } from './numbers.js';

/** The field Q_p(a) in which the endpoints lie. */
export interface ExtensionData {
  /** The polynomial over Q of which `a` is a root. */
  polynomial: string;
  /** Its monic factor over Q_p that was chosen, constant term first: exact rationals if it has no other factor. */
  factor: (PadicValue | string)[];
  /** `a` itself, if it lies in Q_p. */
  root?: PadicValue;
  degree: number;
  ramificationIndex: number;
  residueDegree: number;
  /** Whether that factor is Eisenstein, irreducible mod p, or neither. */
  kind: 'eisenstein' | 'unramified' | 'general';
}

/** Writes the numbers of a completion in the user's generator `a`, rather than in the library's own tower. */
export function extensionWriter(
  polynomial: QPoly,
  completion: Completion,
  precision: number,
): { data: ExtensionData; write(x: Padic): PadicValue } {
  const { degree, ramificationIndex, residueDegree } = completion.field;
  // Digits of `a` are cheap, and the solve below tracks its own precision: too few could only shorten `coefficients`.
  const digits = 2 * (precision + degree);
  const a = completion.root(digits);
  const powers = Array.from({ length: degree }, (_, k) => completion.field.from(a.pow(k), digits).coefficients());
  const basis = PadicMatrix.fromRows(powers).transpose();
  const isEisenstein = ramificationIndex === degree && Math.round(a.valuation * degree) === 1;
  const isUnramified = ramificationIndex === 1 && a.valuation === 0 && basis.determinant().valuation === 0;
  return {
    data: {
      polynomial: polynomial.toString('a'),
      factor:
        degree === polynomial.degree
          ? polynomial.monic().coefficients().map(String)
          : completion.factor(digits).map((c) => padicValue(c, digits)),
      ...(degree === 1 && { root: padicValue(a, precision) }),
      degree,
      ramificationIndex,
      residueDegree,
      kind: isEisenstein ? 'eisenstein' : isUnramified ? 'unramified' : 'general',
    },
    write(x) {
      const known = completion.field.from(x, precision);
      if (degree === 1) return padicValue(known);
      return {
        value: QPoly.from(completion.express(known)).toString('a'),
        precision: known.precision,
        coefficients: basis.solve(known.coefficients()).map((c) => padicValue(c)),
      };
    },
  };
}
