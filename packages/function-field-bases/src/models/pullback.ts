/**
 * Functions and forms cross a change of coordinates as quotients of polynomials, and enter the function field only at
 * the end. That costs one division there at most, and none for a holomorphic form under a projective change.
 */
import { type Bivariate, QPoly } from 'poly-series';
import { bivariate, matrices, type Ring } from 'poly-series/internal';
import type { Curve } from '../curve/curve.js';
import type { Form } from '../curve/form.js';
import type { CurveFunction } from '../curve/function.js';
import { formatQuotient } from '../curve/print.js';
import { homogeneousValue, type PlaneMap } from './coordinate-change.js';

export type Quotient = readonly [numerator: Bivariate, denominator: Bivariate];

/** A map that gives the coordinates of the curve `from` in those of the curve `to`. */
export interface Step {
  readonly from: Bivariate;
  readonly to: Bivariate;
  readonly map: PlaneMap;
}

/** The quotient composed with the map, times Z^weight. */
function substitute([numerator, denominator]: Quotient, map: PlaneMap, weight: number): Quotient {
  const excess = weight + bivariate.totalDegree(denominator) - bivariate.totalDegree(numerator);
  const [above, below] = [numerator, denominator].map((f, i) =>
    bivariate.mul(homogeneousValue(f, map), bivariate.pow(map[2], Math.max(0, i === 0 ? excess : -excess))),
  );
  return [above, below];
}

/** Cancels the common factors in x alone. */
function cancel([numerator, denominator]: Quotient): Quotient {
  const common = bivariate.contentInX(numerator, bivariate.contentInX(denominator));
  const scale = common.scale(bivariate.rationalContent(denominator));
  return [numerator.map((c) => c.exactDiv(scale)), denominator.map((c) => c.exactDiv(scale))];
}

/**
 * dx/Q_y is the residue of dx∧dy/Q. The map multiplies dx∧dy by J/Z³, where J is the determinant of (X, Y, Z) and its
 * two derivatives, and it turns Q into E·Q′/Z^D with E a polynomial in x. So dx/Q_y becomes (J/E) Z^(D−3) dx/Q′_y.
 */
function residueFactor({ from, to, map }: Step): Quotient {
  const ring: Ring<Bivariate> = { ...bivariate, zero: [], one: [QPoly.ONE] };
  const rows = [map, map.map(bivariate.derivativeX), map.map(bivariate.derivativeY)];
  const jacobian = bivariate.neg(matrices.characteristicPolynomial(ring, rows)[0]);
  return [jacobian, [homogeneousValue(from, map)[to.length - 1].exactDiv(to[to.length - 1])]];
}

/** Moves functions and forms to the target curve, along steps that end at its equation. */
export class Pullback {
  private readonly target: Curve;
  private readonly steps: readonly Step[];
  private readonly forms = new WeakMap<Form, Form>();
  private readonly inverses = new Map<string, CurveFunction>();
  private factors?: Quotient[];

  constructor(target: Curve, steps: readonly Step[]) {
    this.target = target;
    this.steps = steps;
  }

  /** The image of f, as it comes: not reduced by the target's equation. */
  quotient(f: CurveFunction): Quotient {
    const { numerator, denominator } = f.inPowersOfY();
    return this.steps.reduce<Quotient>((g, { map }) => cancel(substitute(g, map, 0)), [numerator, [denominator]]);
  }

  text(f: CurveFunction): string {
    const [numerator, denominator] = this.quotient(f);
    return formatQuotient(numerator, [denominator], 'function', 'text');
  }

  /** Many forms and functions share a denominator, so its inverse is kept. */
  private inverse(denominator: Bivariate): CurveFunction {
    const key = bivariate.format(denominator);
    const inverse = this.inverses.get(key) ?? this.target.functionFromPolynomials([QPoly.ONE], denominator);
    this.inverses.set(key, inverse);
    return inverse;
  }

  function(f: CurveFunction): CurveFunction {
    if (this.steps.length === 0) return f;
    const [numerator, denominator] = this.quotient(f);
    return this.target.functionFromPolynomials(numerator).mul(this.inverse(denominator));
  }

  form(form: Form): Form {
    if (this.steps.length === 0) return form;
    const image = this.forms.get(form) ?? this.moveForm(form);
    this.forms.set(form, image);
    return image;
  }

  private moveForm(form: Form): Form {
    this.factors ??= this.steps.map(residueFactor);
    const { numerator, denominator } = form.overDerivative();
    let quotient: Quotient = [bivariate.trim(numerator), [denominator]];
    for (const [i, factor] of this.factors.entries()) {
      const { from, map } = this.steps[i];
      const moved = substitute(quotient, map, bivariate.totalDegree(from) - 3);
      quotient = cancel([bivariate.mul(moved[0], factor[0]), bivariate.mul(moved[1], factor[1])]);
    }
    const overDerivative = this.target.formFromPolynomials(quotient[0], bivariate.derivativeY(this.target.polynomial));
    return overDerivative.times(this.inverse(quotient[1]));
  }
}
