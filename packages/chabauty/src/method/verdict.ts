import { type Curve, GoodModel, goodPrimes } from 'function-field-bases';
import { gcd } from 'padic-numbers/internal';
import type { Zero } from '../zeros/types.js';
import type { PrimeOutcome } from './at-prime.js';
import type { Verdict } from './types.js';

export interface Judgement {
  readonly verdict: Verdict;
  readonly reason: string;
}

/** The gcd nearly always reaches its final value within this many primes. */
const COUNTING_PRIMES = 12;

export const extraZeros = ({ disks = [] }: PrimeOutcome): Zero[] =>
  disks.flatMap(({ zeros }) => zeros).filter(({ kind }) => kind !== 'rational');

export const openZeroCount = (outcome: PrimeOutcome): number =>
  extraZeros(outcome).filter(({ proved }) => !proved).length;

/** A finite group E(Q) injects into E(F_ℓ) at every odd good prime, so its order divides this. */
function ellipticOrderBound(curve: Curve): bigint {
  const counts = goodPrimes(curve, COUNTING_PRIMES, 3).map((p) => GoodModel.find(curve, p).reduction.countPoints(1));
  return counts.reduce(gcd);
}

const inapplicable = (reason: string): Judgement => ({ verdict: 'inapplicable', reason });

/** `complete` needs the classes to reach the assumed rank, and an exact reason for every zero. */
export function judge(outcome: PrimeOutcome, rank: number): Judgement {
  const { curve } = outcome.choice.model;
  const { genus } = curve;
  const found = outcome.classes.length;
  if (genus === 0)
    return inapplicable(
      'The genus is 0, so the curve has no rational point or infinitely many, and no form to integrate.',
    );
  if (found >= genus)
    return inapplicable(`The rank is at least ${found}, and the method needs it to be below the genus, ${genus}.`);
  if (rank >= genus)
    return inapplicable(`The method needs the rank to be below the genus, ${genus}, and it is given as ${rank}.`);
  if (!outcome.disks)
    return inapplicable(
      `The rank is given as ${rank}, but the points and small divisors found prove only ${found}. ` +
        'Check the rank, supply the missing classes with --generator, or search further with --height.',
    );
  const open = openZeroCount(outcome);
  if (outcome.disks.every(({ status }) => status !== 'open'))
    return { verdict: 'complete', reason: 'Every residue disk is free of zeros, or all its zeros are known exactly.' };
  if (genus === 1 && ellipticOrderBound(curve) === BigInt(outcome.rationalPlaces.length))
    return {
      verdict: 'complete',
      reason:
        'The rational points form a finite group, and their number is the gcd of the point counts modulo good primes.',
    };
  return {
    verdict: 'candidates',
    reason: `${open === 1 ? 'One zero is' : `${open} zeros are`} not known exactly, and might be rational. Another prime may do better.`,
  };
}
