// Coleman integration between good points, written from the cohomology alone: the paper's linear system.
import { type Curve, DiskExpansion, type Form, GoodModel, type LocalPoint, type Point } from 'function-field-bases';
import { type Padic, PadicField, PadicMatrix } from 'padic-numbers';
import { requireAssumption, TuitmanFrobenius } from 'rigid-cohomology';

/** A basis of H¹ and its integrals, between two points over Q_p in good disks. Each carries its proved precision. */
export function integrate(curve: Curve, p: number, digits: number, from: Point, to: Point): [Form, Padic][] {
  const Qp = PadicField.Qp(p);
  const model = GoodModel.find(curve, p, { accept: requireAssumption });
  const { reduction } = model;
  const frobenius = new TuitmanFrobenius(reduction, digits);

  // Term k of a tiny integral has valuation at least k - ord k >= k/2, so those past 2·digits do not count.
  const tiny = (P: LocalPoint, Q: LocalPoint): Padic[] => {
    const disk = DiskExpansion.of(reduction.diskOf(P), digits);
    const [s, t] = [disk.parameter(P), disk.parameter(Q)];
    const weight = (k: number): Padic => t.pow(k).sub(s.pow(k)).div(k);
    const forms = disk.basisForms(2 * digits);
    return forms.map((series) => series.reduce((sum, a, i) => sum.add(a.mul(weight(i + 1))), Qp.bigO(digits)));
  };

  // (Φ - 1) ∫_P^Q ω = f(P) - f(Q) - ∫_P^F(P) ω - ∫_F(Q)^Q ω
  const [P, Q] = [model.localize(from, digits), model.localize(to, digits)];
  const [first, last] = [tiny(P, frobenius.image(P)), tiny(frobenius.image(Q), Q)];
  const right = frobenius.functions.map((f, i) => f.evaluate(P).sub(f.evaluate(Q)).sub(first[i]).sub(last[i]));
  const values = frobenius.matrix.sub(PadicMatrix.identity(Qp, right.length)).solve(right);
  return reduction.curve.cohomologyBasis.map((form, i) => [model.formFromModel(form), values[i]]);
}
