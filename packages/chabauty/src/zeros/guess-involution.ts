/** Guesses an involution σ with σ*ξ = ±ξ from the series of ξ near a point P and near σ(P). */
import { tinyIntegralTermCount } from 'coleman-integrals/internal';
import { DiskExpansion, type GoodReduction, type LocalPoint } from 'function-field-bases';
import { type Padic, PadicMatrix, PrecisionError } from 'padic-numbers';
import { matrices, RATIONALS } from 'poly-series/internal';
import type { Action, Sign } from '../exact/involution.js';
import { combination } from './disk-series.js';

/** What σ is supposed to do. If `to` is `from`, it fixes that point. */
export interface Hypothesis {
  readonly from: LocalPoint;
  readonly to: LocalPoint;
  readonly sign: Sign;
  /** Where t differs from P's by a multiple of p^depth, the primitive is ruled by its first term. */
  readonly depth: number;
}

/** The form ξ near a point, by the offset of the disk's parameter from that of the point. */
interface Germ {
  form(offset: Padic): Padic;
  primitive(offset: Padic): Padic;
  /** The ω_i/ξ. */
  ratios(offset: Padic): Padic[];
}

function germAt(reduction: GoodReduction, precision: number, point: LocalPoint, form: readonly Padic[]): Germ {
  const expansion = DiskExpansion.of(reduction.diskOf(point), precision);
  const { field } = expansion;
  const origin = expansion.parameter(point).truncate(precision);
  const basis = expansion.basisForms(tinyIntegralTermCount(field.p, 1, precision) + 1).slice(0, form.length);
  const xi = matrices.transpose(basis).map((column) => combination(form, column));
  const integral = [field.zero(), ...xi.map((c, k) => c.div(k + 1))];
  const at = (f: readonly Padic[], offset: Padic): Padic => {
    const t = origin.add(offset);
    return f.reduceRight((sum, c) => sum.mul(t).add(c), field.zero()).truncate(precision);
  };
  const constant = at(integral, field.zero());
  return {
    form: (offset) => at(xi, offset),
    primitive: (offset) => at(integral, offset).sub(constant),
    ratios: (offset) => basis.map((omega) => at(omega, offset).div(at(xi, offset))),
  };
}

/** The offset near `start` at which the primitive takes a value, by Newton's method. */
function solve(germ: Germ, value: Padic, start: Padic, precision: number): Padic {
  let offset = start;
  for (let digits = 1; digits < 2 * precision; digits *= 2) {
    offset = offset.liftTo(precision);
    offset = offset.sub(germ.primitive(offset).sub(value).div(germ.form(offset)));
    if (!(offset.valuation > 0)) throw new PrecisionError("Newton's method has left the disk.");
  }
  return offset;
}

/**
 * σ takes a point near P to the one near σ(P) where the primitive of ξ has ± the same value. Comparing the ω_i/ξ at
 * g such pairs gives its action on the holomorphic forms. Undefined unless that looks rational, with square 1.
 */
export function guessAction(
  reduction: GoodReduction,
  precision: number,
  { from, to, sign, depth }: Hypothesis,
  form: readonly Padic[],
): Action | undefined {
  const [source, target] = [from, to].map((point) => germAt(reduction, precision, point, form));
  const { field } = from.v;
  try {
    const slope = from === to ? field.from(-1) : source.form(field.zero()).div(target.form(field.zero())).mul(sign);
    const offsets = form.map((_, k) => field.from(BigInt(k + 1) * field.p ** BigInt(depth), precision));
    const images = offsets.map((h) => solve(target, source.primitive(h).mul(sign), h.mul(slope), precision));
    const before = PadicMatrix.fromRows(offsets.map(source.ratios));
    const after = PadicMatrix.fromRows(images.map(target.ratios));
    const { rows } = before.solve(after).transpose();
    const guess = rows.map((row) => row.map((entry) => entry.mul(sign).rationalReconstruction()));
    if (guess.flat().includes(undefined)) return undefined;
    const action = guess as Action;
    const square = matrices.multiply(RATIONALS, action, action);
    return square.every((row, i) => row.every((c, j) => c.equals(i === j ? 1 : 0))) ? action : undefined;
  } catch (error) {
    if (error instanceof PrecisionError) return undefined;
    throw error;
  }
}
