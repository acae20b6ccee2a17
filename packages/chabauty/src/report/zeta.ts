import { QPoly } from 'poly-series';
import { type Command, header, type ResultHeader, readCurve, readPrime } from './command.js';
import { type EngineData, engineData, engineFacts, integratorFor } from './engines.js';
import { facts, latexAligned, section, table } from './layout.js';
import { expressionToLatex } from './numbers.js';

/** The result of `zeta`. Integers that may be large are decimal strings. */
export interface ZetaResult extends ResultHeader<'zeta'>, EngineData {
  p: number;
  /** The numerator of the zeta function, constant term first. */
  lPolynomial: string[];
  /** The number of points of the smooth curve over F_p, F_(p²), … */
  pointCounts: string[];
  /** #J(F_p) = L(1). */
  jacobianOrder: string;
}

/** The counts up to the genus determine the rest; a few more are shown for small genus. */
const FEWEST_COUNTS = 4;

const inT = ({ lPolynomial }: ZetaResult): string => QPoly.from(lPolynomial.map(BigInt)).toString('T');

export const zetaCommand: Command<ZetaResult> = {
  run(job, options) {
    const p = readPrime(job);
    const curve = readCurve(job);
    const coleman = integratorFor(job, curve, options);
    const zeta = coleman.zetaFunction();
    return {
      ...header('zeta', curve),
      p: Number(p),
      ...engineData(job, coleman),
      lPolynomial: zeta.lPolynomial.map(String),
      pointCounts: zeta.pointCounts(Math.max(curve.genus, FEWEST_COUNTS)).map(String),
      jacobianOrder: `${zeta.lPolynomial.reduce((sum, c) => sum + c)}`,
    };
  },
  text: (result) => [
    ...facts(result, {
      Prime: result.p,
      ...engineFacts(result),
      'L(T)': inT(result),
      [`#J(F_${result.p})`]: result.jacobianOrder,
    }),
    ...section(
      'Points of the smooth curve',
      table(result.pointCounts.map((count, k) => [`over F_${k === 0 ? result.p : `(${result.p}^${k + 1})`}`, count])),
    ),
  ],
  latex: (result) =>
    latexAligned([
      `L_{${result.p}}(T) &= ${expressionToLatex(inT(result))}`,
      `\\#J(\\mathbb{F}_{${result.p}}) &= ${result.jacobianOrder}`,
      ...result.pointCounts.map((count, k) => `\\#X(\\mathbb{F}_{${result.p}${k ? `^{${k + 1}}` : ''}}) &= ${count}`),
    ]),
  variables: (result) => ({
    lPolynomial: { polynomial: result.lPolynomial },
    pointCounts: result.pointCounts.map(BigInt),
    jacobianOrder: BigInt(result.jacobianOrder),
  }),
};
