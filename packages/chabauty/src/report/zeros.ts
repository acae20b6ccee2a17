/** The zeros in residue disks, as `chabauty` and `torsion` both report them. */
import { abscissaOf } from '../zeros/recognise.js';
import type { DiskZeros, Zero, ZeroKind, ZeroProof } from '../zeros/types.js';
import { type DiskData, describeDisk } from './disks.js';
import { section, table, WIDEST_ALIGNED } from './layout.js';
import { type PadicValue, padicValue } from './numbers.js';

/** A common zero in X(Q_p), or a small ball that may hold some. */
export interface ZeroData {
  /** In the spelling that the command reads. */
  point: string;
  kind: ZeroKind;
  /** Whether it is a zero for an exact reason, with provably no other zero in its ball. */
  proved: boolean;
  /** The exact reason, if there is one. */
  proof?: ZeroProof;
  /** Of x over Q, at an algebraic point that was recognised and then checked on the curve. Absent if x is infinite. */
  minimalPolynomial?: string;
  /** Of y over Q, where x is rational and so says nothing of the point's field. */
  minimalPolynomialOfY?: string;
  /** Such a point with its conjugates, as a divisor. */
  place?: string;
  /** The degree of its field over Q. */
  degree?: number;
  /** Whether all holomorphic integrals from the base vanish here, to the working precision. */
  looksTorsion: boolean;
  /** Exact if `proved`. Otherwise a bound for the number of zeros in the ball, or null if none is known. */
  multiplicity: number | null;
  /** The `label` of its disk. */
  disk: string;
  /** The disk's local parameter there. */
  t: PadicValue;
}

/** A residue disk over F_p, with the zeros in it. Its `points` are their spellings. */
export interface DiskZerosData extends DiskData {
  /** `empty`: provably no zero. `settled`: all zeros are proved. `open`: some zero is not. */
  status: DiskZeros['status'];
  zeros: ZeroData[];
}

function zeroData(zero: Zero, disk: string): ZeroData {
  const { label, kind, proved, proof, looksTorsion, multiplicity, t } = zero;
  const place = kind === 'rational' ? undefined : zero.point?.place;
  const y = place?.x && place.x.degree <= 0 ? place.y : undefined;
  return {
    point: label,
    kind,
    proved,
    ...(proof && { proof }),
    ...(place?.chart === 'finite' && { minimalPolynomial: `${abscissaOf(place)}` }),
    ...(place && y && { minimalPolynomialOfY: place.field.minimalPolynomial(y).primitive().toString('y') }),
    ...(place && { place: `${place}`, degree: place.degree }),
    looksTorsion,
    multiplicity: Number.isFinite(multiplicity) ? multiplicity : null,
    disk,
    t: padicValue(t),
  };
}

export const diskZerosData = (disks: readonly DiskZeros[]): DiskZerosData[] =>
  disks.map(({ disk, status, zeros }) => ({
    ...describeDisk(disk),
    points: zeros.map(({ label }) => label),
    status,
    zeros: zeros.map((zero) => zeroData(zero, `${disk}`)),
  }));

/** A base in square brackets is a place of higher degree. */
export const baseText = (base: string): string =>
  base.startsWith('[') ? `the divisor ${base} over its degree, as no rational point is known` : base;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function proofText(proof: ZeroProof): string {
  if (proof.reason === 'rational') return 'it is rational';
  if (proof.reason === 'involution') {
    const effect = proof.sign < 0 ? 'fixes P and negates' : 'conjugates P and fixes';
    const map = `(x, y) -> (${proof.x}, ${proof.y})`;
    const subject = map.length > WIDEST_ALIGNED ? 'an involution, which --json gives,' : `the involution ${map}`;
    return `${subject} ${effect} the annihilating forms`;
  }
  const multiple = proof.multiple === 1 ? 'P' : `${proof.multiple}*P`;
  return proof.reason === 'principal'
    ? `${multiple} ~ ${proof.divisor}`
    : `x is totally ramified, so ${multiple} ~ the poles of x`;
}

function identity({ kind, degree, minimalPolynomial, minimalPolynomialOfY }: ZeroData): string[] {
  if (!degree) return [];
  const abscissa = minimalPolynomial ? `${minimalPolynomial} = 0` : 'x = inf';
  const ordinate = minimalPolynomialOfY ? ` and ${minimalPolynomialOfY} = 0` : '';
  return [`${kind === 'branch' ? 'a branch' : 'an algebraic'} point of degree ${degree}, with ${abscissa}${ordinate}`];
}

/** What is known of a zero P. The first word of each line says how sure it is. */
function explanation(zero: ZeroData): string[] {
  const { kind, proved, proof, looksTorsion, multiplicity } = zero;
  const rows = identity(zero).map((text) => [proof ? 'proved:' : 'recognised:', text]);
  if (proof) rows.push(['proved:', proofText(proof)]);
  else if (looksTorsion) rows.push(['recognised:', 'P - base looks torsion, as all its integrals vanish']);
  if (proved) return table(rows, '    ');
  const room = multiplicity === null ? 'any number of zeros' : `up to ${counted(multiplicity, 'zero')}`;
  const doubt =
    kind === 'unresolved' || multiplicity !== 1
      ? `the precision limit leaves room for ${room} here`
      : zero.place || kind === 'rational'
        ? 'the one possible zero here agrees with this point in all digits, but is not proved equal to it'
        : 'at most one zero has these digits, and it was not recognised as algebraic';
  return table([...rows, ['open:', doubt]], '    ');
}

export const zeroLines = (zeros: readonly ZeroData[]): string[] =>
  zeros.flatMap((zero) => [`  ${zero.point}`, ...explanation(zero)]);

function zerosOfDisk({ zeros }: DiskZerosData): string {
  const texts = zeros.map(({ point, proved, multiplicity }) =>
    proved ? (multiplicity === 1 ? point : `${point} (multiplicity ${multiplicity})`) : `${point} (open)`,
  );
  return texts.join(';  ');
}

export const diskSection = (disks: readonly DiskZerosData[], p: number, model: string | undefined): string[] =>
  section(
    `Residue disks: the points over F_${p}${model ? ' of the model above' : ''}, and the zeros in each`,
    table(disks.map((disk) => [disk.label, disk.status === 'empty' ? 'no zero' : disk.status, zerosOfDisk(disk)])),
  );
