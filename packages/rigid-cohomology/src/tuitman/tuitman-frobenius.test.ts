import { Curve, DiskExpansion, GoodReduction } from 'function-field-bases';
import { PadicField } from 'padic-numbers';
import { withLimits } from 'poly-series';
import { describe, expect, test } from 'vitest';
import { frobeniusMatrix, TuitmanData, TuitmanFrobenius } from '../index.js';
import { diskClass } from './point-class.js';

const samples = [
  ['y^2 = x^5 - x + 1', 7],
  ['y^2 = 2*x^6 + x + 1', 5],
  ['y^3 + (-x^2 - 1)*y^2 - x^3*y + x^3 + 2*x^2 + x', 5],
  ['y^3 = x^4 + x + 1', 2],
  // Ramification indices above p, and a singular plane model.
  ['y^5 = x^2*(x - 1)', 3],
  ['(x + 2)*y^3 = x^2 + x + 1', 5],
];
const reductionOf = (text, p) => GoodReduction.of(Curve.parse(text), p);
const disksOf = (reduction, kind) => reduction.rationalDisks().filter((disk) => diskClass(disk) === kind);
const rootOfP = (p, e) =>
  PadicField.Qp(p)
    .eisenstein([-p, ...Array(e - 1).fill(0), 1])
    .uniformizer(40);
const coefficients = (f) => [f.infinitePart(), f.finalPart(), f.finitePart(1), f.finitePart(2)].flat(2);

/** Schoolbook power series with p-adic coefficients, modulo t^terms. */
function seriesRing(field, terms) {
  const from = (list) => Array.from({ length: terms }, (_, k) => field.from(list[k] ?? 0));
  const add = (a, b) => a.map((c, k) => c.add(b[k]));
  const mul = (a, b) => a.map((_, k) => a.slice(0, k + 1).reduce((s, c, i) => s.add(c.mul(b[k - i])), field.zero()));
  const compose = (list, t) => list.reduceRight((sum, c) => add(mul(sum, t), from([c])), from([]));
  const derivative = (a) => from(a.slice(1).map((c, k) => c.mul(k + 1)));
  const inverse = (a) =>
    a.reduce(
      (y, _, k) =>
        y.with(
          k,
          field
            .from(k === 0 ? 1 : 0)
            .sub(mul(a, y)[k])
            .div(a[0]),
        ),
      from([]),
    );
  return { from, add, mul, compose, derivative, inverse };
}

describe.each(samples)('%s at %i', (text, p) => {
  const digits = 5;
  const reduction = reductionOf(text, p);
  const { curve } = reduction;
  const frobenius = new TuitmanFrobenius(reduction, digits);

  test('Φ is that of the residue method', () => {
    expect(`${frobenius.matrix}`).toBe(`${frobeniusMatrix(curve, { p, precision: digits })}`);
  });

  test('F*ω_i = df_i + Σ Φ_ij ω_j, as series in a good disk', () => {
    const terms = 6;
    const { from, add, mul, compose, derivative, inverse } = seriesRing(PadicField.Qp(p), terms);
    const expansion = DiskExpansion.of(disksOf(reduction, 'good')[0], digits + 4);
    const { v: x, b } = expansion.coordinates(terms);
    // The centre is a Teichmüller point and t = x - x_0, so F(t) = x^p - x_0 has no constant term.
    const image = compose([...Array(p).fill(0), 1], x).with(0, x[0].field.zero());
    const forms = expansion.basisForms(terms);
    const overR = inverse(compose(TuitmanData.of(curve).r.coefficients(), x));
    const expand = (part) => part.map((list, j) => mul(compose(list, x), b[j])).reduce(add);
    for (const [i, f] of frobenius.functions.entries()) {
      let series = from([]);
      for (let level = f.poleOrder; level >= 1; level--) series = mul(add(series, expand(f.finitePart(level))), overR);
      series = [series, expand(f.infinitePart()), expand(f.finalPart())].reduce(add);
      const left = mul(compose(forms[i], image), derivative(image));
      const right = forms
        .map((form, j) => mul(form, from([frobenius.matrix.rows[i][j]])))
        .reduce(add, derivative(series));
      for (let k = 0; k < terms - 1; k++) expect(left[k].sub(right[k]).valuation).toBeGreaterThanOrEqual(digits);
      expect(`${f.evaluate(expansion.centre())}`).toBe(`${series[0].truncate(digits)}`);
    }
  });

  test('more precision changes no digit of a coefficient or of a value, at any class of point', () => {
    const [coarse, fine] = [2, 18].map((n) => new TuitmanFrobenius(reduction, n));
    for (const rough of [coarse, frobenius]) {
      for (const [i, f] of rough.functions.entries()) {
        const finer = coefficients(fine.functions[i]);
        expect(coefficients(f).every((c, k) => c.agreesWith(finer[k]))).toBe(true);
      }
    }
    for (const disk of ['good', 'bad', 'infinite'].flatMap((kind) => disksOf(reduction, kind).slice(0, 1))) {
      for (const e of [p * disk.ramificationIndex + 1, 3 * p * disk.ramificationIndex]) {
        const point = DiskExpansion.of(disk, 22).pointAt(rootOfP(p, e));
        const exact = fine.valuesAt(point);
        for (const rough of [coarse, frobenius])
          expect(rough.valuesAt(point).every((value, i) => value.agreesWith(exact[i]))).toBe(true);
        if (e % p === 0) expect(exact[0].precision).toBeGreaterThan(8);
      }
    }
  });

  test('F(P) lies on the curve, above x^p, and in the disk of P', () => {
    for (const disk of reduction.rationalDisks()) {
      const expansion = DiskExpansion.of(disk, 8);
      const point = expansion.pointAt(rootOfP(p, p * disk.ramificationIndex + 1));
      const image = frobenius.image(point);
      const onCurve = expansion.pointAt(expansion.parameter(image));
      expect(image.v.agreesWith(point.v.pow(p))).toBe(true);
      expect(image.b.every((c, j) => c.precision >= 7 && c.agreesWith(onCurve.b[j]))).toBe(true);
      expect(onCurve.v.agreesWith(image.v)).toBe(true);
    }
  });
});

describe('at its limits', () => {
  const reduction = reductionOf('y^2 = x^3 - x', 5);
  const frobenius = new TuitmanFrobenius(reduction, 6);
  const [f] = frobenius.functions;
  const [bad, infinite] = ['bad', 'infinite'].map((kind) => DiskExpansion.of(disksOf(reduction, kind)[0], 8));

  test('f_i converges exactly where ord r(x) < 1/p, and says so', () => {
    expect([10, 11].map((e) => f.convergesAt(bad.pointAt(rootOfP(5, e))))).toEqual([false, true]);
    expect(() => f.evaluate(bad.pointAt(rootOfP(5, 10)))).toThrow('valuation below 1/5');
    expect(() => f.evaluate(bad.centre())).toThrow('cannot be told from 0');
    expect(() => f.evaluate(infinite.centre())).toThrow('poles where x is infinite');
    expect(() => f.finitePart(0)).toThrow('no level 0');
  });

  test('Frobenius lifts to all of an infinite disk, but not to a finite branch point', () => {
    expect(frobenius.image(infinite.centre()).v.isZero()).toBe(true);
    const point = infinite.pointAt(PadicField.Qp(5).from(10, 8));
    expect(infinite.parameter(frobenius.image(point)).valuation).toBe(5);
    expect(() => frobenius.image(bad.centre())).toThrow('does not lift');
  });

  test('it refuses what it cannot do before it starts', () => {
    const refusal = (code) => expect.objectContaining({ code });
    const stages = [];
    const tooLarge = () => new TuitmanFrobenius(reductionOf('y^2 = x^3 - x', 1000003), 50, (s) => stages.push(s));
    expect(tooLarge).toThrow(refusal('LIMIT_EXCEEDED'));
    expect(stages).toEqual([]);
    expect(() => withLimits({ memory: 1 }, () => new TuitmanFrobenius(reduction, 200))).toThrow('memory = 1');
    expect(() => new TuitmanFrobenius(reductionOf('y^2 + y = x^3', 2), 5)).toThrow(refusal('BAD_REDUCTION'));
    expect(() => new TuitmanFrobenius(reduction, 0)).toThrow(refusal('INVALID_ARGUMENT'));
    expect(() => new TuitmanFrobenius(reductionOf('y^2 = x', 5), 5)).toThrow('genus 0');
  });

  test('it reports progress', () => {
    const reports = [];
    new TuitmanFrobenius(reduction, 6, (report) => reports.push(report));
    expect([...new Set(reports.map(({ stage }) => stage))]).toEqual(['Frobenius lift', 'Finite poles']);
    expect(reports.every(({ done, total }) => done >= 0 && done <= total)).toBe(true);
  });
});
