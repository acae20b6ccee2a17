import { type GoodModel, parsePoint, type ResidueDisk } from 'function-field-bases';
import { reading } from './errors.js';

/** A residue disk: a closed point of the curve modulo p. */
export interface DiskData {
  /** `bad` where x ramifies modulo p, and `infinite` where x has a pole. */
  kind: 'good' | 'bad' | 'infinite';
  /** Its residues, such as `(3, 5)` or `inf`, and what else tells it from the others. */
  label: string;
  /** x modulo p, if that lies in F_p. */
  x?: number;
  /** The degree of its residue field over F_p. */
  degree: number;
  /** The ramification index of x there, modulo p. */
  ramificationIndex: number;
  /** Those of the job's `points` that lie in it. */
  points: string[];
}

/** There are about p good disks, and past this p a list of them serves nobody. */
const LARGEST_P_LISTED = 2000n;

export const describeDisk = (disk: ResidueDisk): Omit<DiskData, 'points'> => ({
  kind: disk.chart === 'infinite' ? 'infinite' : disk.reduction.badDisks.includes(disk) ? 'bad' : 'good',
  label: `${disk}`,
  ...(disk.chart === 'finite' && disk.v.every((c, i) => i === 0 || c === 0n) && { x: Number(disk.v[0]) }),
  degree: disk.degree,
  ramificationIndex: disk.ramificationIndex,
});

export function diskData(model: GoodModel, texts: readonly string[]): { disks: DiskData[]; allDisksListed: boolean } {
  const { reduction } = model;
  const { p, badDisks } = reduction;
  const points = texts.map((text, index) => reading('points', () => parsePoint(model.curve, text, { p }), index));
  const homes = points.map((point) => reduction.diskOf(model.localize(point, 1)));
  const allDisksListed = p <= LARGEST_P_LISTED;
  const listed = new Set<ResidueDisk>([...(allDisksListed ? reduction.rationalDisks() : []), ...homes, ...badDisks]);
  const disks = [...listed].map((disk) => ({
    ...describeDisk(disk),
    points: points.filter((_, i) => homes[i] === disk).map(String),
  }));
  return { disks, allDisksListed };
}
