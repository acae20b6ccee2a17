import { parseDivisor, parsePoint } from 'function-field-bases';
import { divisorOrder, type OrderOptions } from '../torsion/order.js';
import { type TorsionOptions, torsionPoints } from '../torsion/points.js';
import {
  type Command,
  header,
  type ResultHeader,
  type RunOptions,
  readCurve,
  readPrecision,
  readPrime,
} from './command.js';
import { type EngineData, engineData, engineFacts } from './engines.js';
import { reading } from './errors.js';
import { type CheckedJob, invalid } from './job.js';
import { facts, latexAligned, latexPoint, latexText, section } from './layout.js';
import { formatPadicValue, type PadicValue, padicValue } from './numbers.js';
import { latexPointSet } from './points.js';
import { baseText, type DiskZerosData, diskSection, diskZerosData, type ZeroData, zeroLines } from './zeros.js';

/** The result of `torsion` with a prime and no divisor. */
export interface TorsionPointsResult extends ResultHeader<'torsion'>, EngineData {
  p: number;
  precision: number;
  workingPrecision: number;
  /** A point or, on a curve with no known rational point, a divisor. */
  base: string;
  /** Every P over Q_p with P − base torsion is one of these, and those that are `proved` are such points. */
  points: ZeroData[];
  disks: DiskZerosData[];
}

/** The result of `torsion` with a divisor. Integers that may be large are decimal strings. */
export interface DivisorOrderResult extends ResultHeader<'torsion'> {
  divisor: string;
  /** Proved. It is a decimal string or `infinite`. */
  order: string;
  /** An integral over the divisor that is not 0, if that is what proves infinite order. */
  witness?: { p: number; form: string; integral: PadicValue };
  /** #J(F_p) at each prime where the integrals vanish. */
  jacobianOrders: { p: number; order: string }[];
  /** A multiple of the order of every rational torsion class. Absent if there is a witness. */
  bound?: string;
}

/** The result of `torsion`. It has either `points` or `order`. */
export type TorsionResult = TorsionPointsResult | DivisorOrderResult;

function runPoints(job: CheckedJob, { onProgress }: RunOptions): TorsionPointsResult {
  if (job.p === undefined)
    throw invalid('Give -p for the torsion points over Q_p, or --divisor for the order of a divisor class.');
  const [p, precision] = [readPrime(job), readPrecision(job)];
  const curve = readCurve(job);
  const { base: text, height, engine, check } = job;
  const base = text === undefined ? undefined : reading('base', () => parsePoint(curve, text, { p }));
  const packet = torsionPoints(curve, { p, precision, base, height, engine, check, onProgress } as TorsionOptions);
  const disks = diskZerosData(packet.disks);
  return {
    ...header('torsion', curve),
    p: Number(p),
    precision,
    workingPrecision: packet.workingPrecision,
    ...engineData(job, packet),
    base: `${packet.base}`,
    points: disks.flatMap(({ zeros }) => zeros),
    disks,
  };
}

function runOrder(job: CheckedJob, text: string, { onProgress }: RunOptions): DivisorOrderResult {
  if (job.base !== undefined || job.height !== undefined)
    throw invalid('--base and --height belong to the search for torsion points. Leave out either them or --divisor.');
  const p = job.p === undefined ? undefined : readPrime(job);
  const precision = readPrecision(job);
  const curve = readCurve(job);
  const divisor = reading('divisor', () => parseDivisor(curve, text));
  const options = { p, precision, engine: job.engine, check: job.check, onProgress };
  const { order, witness, jacobianOrders, bound } = divisorOrder(divisor, options as OrderOptions);
  return {
    ...header('torsion', curve),
    divisor: `${divisor}`,
    order: `${order}`,
    ...(witness && {
      witness: { p: Number(witness.p), form: `${witness.form}`, integral: padicValue(witness.integral) },
    }),
    jacobianOrders: jacobianOrders.map((count) => ({ p: Number(count.p), order: `${count.order}` })),
    ...(bound !== undefined && { bound: `${bound}` }),
  };
}

function orderProof({ order, witness, jacobianOrders, bound, genus }: DivisorOrderResult): string[] {
  if (witness)
    return [
      `The integral of ${witness.form} over D is ${formatPadicValue(witness.integral, witness.p)}.`,
      'It is not 0, and holomorphic integrals vanish on torsion classes.',
    ];
  if (genus === 0) return ['In genus 0 every divisor of degree 0 is principal.'];
  if (order === '1') return ['D is principal, by an exact Riemann-Roch computation.'];
  const counts = jacobianOrders.map((count) => `#J(F_${count.p}) = ${count.order}`).join(', ');
  const fact =
    order === 'infinite' ? `${bound}*D is not principal` : `${order}*D is principal, and no smaller multiple is`;
  return [`${counts}, so a finite order divides ${bound}.`, `By exact Riemann-Roch computations, ${fact}.`];
}

function pointsText(result: TorsionPointsResult): string[] {
  const { p, points } = result;
  const proved = points.filter((zero) => zero.proved).length;
  const summary =
    proved === points.length
      ? 'These are exactly the points with P - base torsion.'
      : `Every point with P - base torsion is listed. ${proved} of the ${points.length} are proved to be such points.`;
  return [
    ...facts(result, {
      Prime: p,
      Precision: `O(${p}^${result.workingPrecision}) in the work, shown to O(${p}^${result.precision})`,
      Base: baseText(result.base),
      ...engineFacts(result),
    }),
    ...section(`Points P over Q_${p} whose integrals from the base vanish (${points.length})`, zeroLines(points)),
    ...(points.length > 0 ? ['', summary] : []),
    ...diskSection(result.disks, p, result.model),
  ];
}

function pointsLatex({ p, base, points }: TorsionPointsResult): string[] {
  const spelled = (proved: boolean): string[] =>
    points.filter((zero) => zero.proved === proved).map(({ point }) => point);
  const open = spelled(false);
  const name = `\\{P \\in X(\\mathbb{Q}_{${p}}) : [P - B] ${latexText(' is torsion')}\\}`;
  return [
    `B &= ${latexPoint(base)}`,
    ...latexPointSet(name, open.length === 0 ? '=' : '\\supseteq', spelled(true)),
    ...(open.length === 0 ? [] : latexPointSet(latexText('other candidates'), '=', open)),
  ];
}

export const torsionCommand: Command<TorsionResult> = {
  run: (job, options) => (job.divisor === undefined ? runPoints(job, options) : runOrder(job, job.divisor, options)),
  text: (result) =>
    'points' in result
      ? pointsText(result)
      : [
          ...facts(result, { D: result.divisor, Order: result.order }),
          ...section(
            'Proof',
            orderProof(result).map((line) => `  ${line}`),
          ),
        ],
  latex: (result) =>
    latexAligned(
      'points' in result
        ? pointsLatex(result)
        : [
            `D &= ${latexPoint(result.divisor)}`,
            `\\operatorname{ord}[D] &= ${result.order === 'infinite' ? '\\infty' : result.order}`,
          ],
    ),
  variables: (result) =>
    'points' in result
      ? {
          basePoint: result.base,
          torsionPoints: result.points.map(({ point }) => point),
          proved: result.points.map(({ proved }) => proved),
        }
      : { divisor: result.divisor, classOrder: result.order === 'infinite' ? null : BigInt(result.order) },
};
