import { ColemanIntegrator } from 'coleman-integrals';
import { Curve, Divisor } from 'function-field-bases';
import { PadicMatrix, PrecisionError } from 'padic-numbers';
import { describe, expect, it } from 'vitest';
import { PUBLISHED, published, shiftedGordonGrant } from '../../test/curves.js';
import { divisorOrder } from '../torsion/order.js';
import { chabauty } from './chabauty.js';
import type { Chabauty } from './types.js';

const spelled = (points) => points.map(String).sort();
const reasons = ({ extraPoints }) => extraPoints.map(({ proof }) => proof?.reason);

describe('published curves', () => {
  // The benchmark runs them all.
  for (const { id } of PUBLISHED.filter((c, i) => i % 6 === 0 && c.id !== 'pss-c7' && c.genus < 5))
    it(id, () => {
      const { curve, options, ...c } = published(id);
      const { verdict, rationalPoints, extraPoints } = chabauty(curve, options);
      expect(rationalPoints).toHaveLength(c.rationalPointCount);
      expect(verdict).toBe(c.verdict ?? 'complete');
      if (c.chabautySetSize) expect(rationalPoints.length + extraPoints.length).toBe(c.chabautySetSize);
    });

  for (const id of ['dfh-08', 'x0-476-star', 'x0-86-w43'])
    it(`${id} has more zeros than were published, by direct integration too`, () => {
      const { curve, options, p, rank, chabautySetSize } = published(id);
      const { verdict, rationalPoints, extraPoints, generators } = chabauty(curve, options);
      expect(verdict).toBe('complete');
      expect(rationalPoints.length + extraPoints.length).toBe(chabautySetSize);
      const coleman = new ColemanIntegrator(curve, { p, precision: 15 });
      const rows = [
        ...generators.map((divisor) => coleman.divisorBasisIntegrals(divisor)),
        ...extraPoints.map(({ point }) => coleman.basisIntegrals(rationalPoints[0], point)),
      ];
      expect(PadicMatrix.fromRows(rows).provedRank()).toBe(rank);
    });

  it('x0-476-star needs a quadratic point, as its rational points differ by torsion', () => {
    const { curve, options } = published('x0-476-star');
    const { rationalPoints, generators } = chabauty(curve, options);
    const [a, b] = rationalPoints.map((point) => Divisor.fromPoint(point));
    expect(divisorOrder(a.sub(b)).order).toBe(6n);
    expect(generators[0].terms.map(({ place }) => place.degree)).toContain(2);
  });
});

describe('points hidden from the search', () => {
  for (const id of ['gordon-grant', 'flynn-poonen-schaefer', 'bps', 'c35', 'x0-198-star', 'picard-0062', 'x0-44'])
    it(`are found as zeros on ${id}`, () => {
      const { curve, options } = published(id);
      const full = chabauty(curve, options);
      const blind = chabauty(curve, { ...options, height: 0, generators: full.generators });
      expect(blind.verdict).toBe('complete');
      expect(spelled(blind.rationalPoints)).toEqual(spelled(full.rationalPoints));
    });

  it('are found at height 10^11, as the precision rises', () => {
    const { curve, generators } = shiftedGordonGrant(10n ** 11n);
    const result = chabauty(curve, { p: 7, rank: 1, generators });
    expect([result.verdict, result.rationalPoints.length]).toEqual(['complete', 10]);
    expect(result.workingPrecision).toBeGreaterThan(13);
  });

  it('stay candidates at height 10^30, until they are given or more digits are asked for', () => {
    const shift = 10n ** 30n;
    const { curve, generators } = shiftedGordonGrant(shift);
    const options = { p: 7, rank: 1, generators };
    const short = chabauty(curve, options);
    expect([short.verdict, short.rationalPoints.length + short.extraPoints.length]).toEqual(['candidates', 10]);
    const points = [`${shift + 3n},6`, `${shift + 3n},-6`, `${shift + 10n},120`, `${shift + 10n},-120`];
    for (const more of [{ precision: 100 }, { points: points.map((text) => curve.point(text)) }]) {
      const { verdict, rationalPoints } = chabauty(curve, { ...options, ...more });
      expect([verdict, rationalPoints.length]).toEqual(['complete', 10]);
    }
  });
});

describe('starved precision', () => {
  for (const id of ['gordon-grant', 'flynn-poonen-schaefer', 'x0-23', 'dfh-02', 'picard-0005', 'x0-112-star'])
    it(`never loses a point of ${id}`, () => {
      const { curve, options } = published(id);
      const full = chabauty(curve, options);
      const { model, generators, p } = full;
      const verdicts = new Set();
      for (const maxPrecision of [2, 3, 4, 5, 6, 8, 14]) {
        let result: Chabauty;
        try {
          result = chabauty(curve, { ...options, p, generators, height: 0, maxPrecision });
        } catch (error) {
          if (error instanceof PrecisionError) continue;
          throw error;
        }
        verdicts.add(result.verdict);
        if (result.verdict === 'inapplicable') continue;
        const missed = full.rationalPoints.filter((point) => !spelled(result.rationalPoints).includes(`${point}`));
        if (result.verdict === 'complete') expect(missed).toEqual([]);
        for (const point of missed) {
          const home = model.reduction.diskOf(model.localize(point, 1));
          expect(result.disks.find(({ disk }) => disk === home).status).toBe('open');
        }
      }
      expect(verdicts).toContain('complete');
    });

  it('leaves two points in one disk open when it cannot separate them', () => {
    const { curve, generators } = shiftedGordonGrant(1000n);
    const result = chabauty(curve, { p: 7, rank: 1, generators, height: 0, maxPrecision: 2 });
    expect(result.verdict).toBe('candidates');
    expect(result.extraPoints.map(({ kind }) => kind)).toContain('unresolved');
  });
});

describe('the rank', () => {
  const { curve } = published('gordon-grant');

  it('is the lower bound unless it is given', () => {
    expect(chabauty(curve)).toMatchObject({ verdict: 'complete', rankLowerBound: 1, rankAssumed: 1, rankGiven: false });
  });

  it('is refused below the bound, even if only a given point or divisor shows that', () => {
    const refusal = expect.objectContaining({
      code: 'INVALID_ARGUMENT',
      message: expect.stringContaining('cannot be 0'),
    });
    expect(() => chabauty(curve, { rank: 0 })).toThrow(refusal);
    expect(() => chabauty(curve, { rank: 0, height: 0, points: [curve.point(10, 120)] })).toThrow(refusal);
    expect(() => chabauty(curve, { rank: 0, height: 0, generators: [curve.divisor('(3,6)')] })).toThrow(refusal);
  });

  it('is reached by a search for small divisors', () => {
    const { curve: picard, p } = published('picard-1047');
    expect(chabauty(picard, { p, rank: 1 })).toMatchObject({ verdict: 'complete', rankLowerBound: 1 });
  });

  it('makes the method inapplicable if it reaches the genus, or if classes are missing', () => {
    expect(chabauty(curve, { rank: 2 })).toMatchObject({ verdict: 'inapplicable', disks: [] });
    expect(chabauty(Curve.parse('y^2 = x^6 + x^2 + 1'))).toMatchObject({ verdict: 'inapplicable', rankLowerBound: 2 });
    const short = chabauty(Curve.parse('y^2 = x^5 + 1'), { rank: 1, p: 3, maxPrecision: 6 });
    expect(short).toMatchObject({ verdict: 'inapplicable', rankLowerBound: 0, rankAssumed: 1 });
  });
});

describe('zeros', () => {
  it('that are transcendental leave candidates, and another prime is then tried', () => {
    const { curve, options } = published('lmfdb-971-a-971-1');
    const atSeven = chabauty(curve, options);
    expect(atSeven.verdict).toBe('candidates');
    expect(atSeven.extraPoints.map(({ kind }) => kind)).toEqual(['unrecognised', 'unrecognised']);
    const { primesTried } = chabauty(published('x0-176-cover-plus1').curve, { rank: 1 });
    expect(primesTried.map(({ verdict }) => verdict)).toEqual(['candidates', 'candidates', 'complete']);
  });

  it('are proved by total ramification, by principality and by an involution', () => {
    const run = (id) => chabauty(published(id).curve, published(id).options);
    expect(new Set(reasons(run('dfh-02')))).toEqual(new Set(['totally-ramified', 'principal']));
    const signs = (id) => run(id).extraPoints.map(({ proof }) => proof.sign);
    expect(signs('x0-276-star')).toEqual([-1, -1]);
    expect(signs('x0-198-star')).toEqual([1, 1, 1, 1, 1, 1]);
  });

  it('are double at the fixed points of a bielliptic involution', () => {
    const { verdict, disks, rationalPoints } = chabauty(Curve.parse('y^2 = x^6 - 2*x^4 + x^2 + 4'), { rank: 1 });
    const double = disks.flatMap(({ zeros }) => zeros).filter(({ multiplicity }) => multiplicity === 2);
    expect(verdict).toBe('complete');
    expect(double).toHaveLength(2);
    expect(spelled(rationalPoints)).toEqual(expect.arrayContaining(double.map(({ label }) => label)));
  });
});

describe('unusual curves', () => {
  it.each([
    ['3*x^3 + 4*y^3 + 5 = 0', {}, 0],
    ['y^2 = -x^6 - x^2 - 1', {}, 0],
    ['y^2 = x^3 + 1', { rank: 0 }, 6],
    ['y^2 = x^2*(x^3 + 1)', { rank: 0 }, 6],
    ['y^2 + y = x^5', { p: 2, rank: 0 }, 3],
    ['y^2 = x^5 + 7^10', { p: 7, rank: 0, height: 0 }, 4],
  ])('%s', (equation, options, count) => {
    const { verdict, rationalPoints } = chabauty(Curve.parse(equation), options);
    expect([verdict, rationalPoints.length]).toEqual(['complete', count]);
  });

  it('says nothing in genus 0', () => {
    expect(chabauty(Curve.parse('x^2 + y^2 = 1'), { height: 1 }).verdict).toBe('inapplicable');
  });
});
