import { expect, test } from 'vitest';
import { forCurves } from '../../../../test/random-curves.js';
import { GoodReduction } from '../reduction/good-reduction.js';
import { DiskExpansion } from './disk-expansion.js';
import { ShortExpansion } from './short-expansion.js';

test('a short expansion is the start of a long one, which the kernel computes', () =>
  forCurves(25, ({ curve, p }) => {
    for (const disk of GoodReduction.of(curve, p).rationalDisks().filter(ShortExpansion.serves)) {
      for (const digits of [1, 3, 9]) {
        const expansion = DiskExpansion.of(disk, digits);
        const [short, centre, long] = [11, 1, 40].map((terms) => {
          const { v, b } = expansion.coordinates(terms);
          return [v, ...b, ...expansion.basisForms(terms)].map((series) => series.map(String));
        });
        expect(short).toEqual(long.map((series) => series.slice(0, 11)));
        expect(centre).toEqual(long.map((series) => series.slice(0, 1)));
      }
    }
  }));
