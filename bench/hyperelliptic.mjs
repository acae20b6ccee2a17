// Against PARI's Frobenius and SageMath's integrals, on the curves that they can do. Every result is compared.
import { ColemanIntegrator, Curve, PadicField, PadicMatrix } from 'chabauty';
import { hyperelliptic, hyperellipticPolynomial } from './curves.mjs';
import { atLeast, atMost, duration, reported, warmTime, warmUp } from './measure.mjs';
import { isInstalled, pariFrobenius, sageHypellfrob, sageIntegrals } from './peers.mjs';

const ROWS = [
  [2, 7, 10],
  [2, 11, 20],
  [2, 101, 10],
  [2, 1009, 10],
  [2, 10007, 5],
  [2, 7, 100],
  [3, 11, 20],
  [3, 101, 10],
  [5, 13, 10],
  [10, 23, 10],
].map(([g, p, precision]) => ({
  g,
  p,
  precision,
  f: hyperellipticPolynomial(g),
  name: `g = ${g}, p = ${p}, N = ${precision}`,
}));

const isLargePrime = ({ p }) => p > 1000;

/** SageMath is stopped here, and the ratio is then a lower bound. */
const SAGE_LIMIT_SECONDS = 40;

/** From the text of the equation, in the peers' basis x^i dx/(2y). */
function start({ g, p, precision }) {
  const curve = Curve.parse(hyperelliptic(g));
  const forms = Array.from({ length: 2 * g }, (_, i) => curve.form(`x^${i}*dx/(2*y)`));
  return { curve, forms, coleman: new ColemanIntegrator(curve, { p, precision }) };
}

function frobenius(row) {
  const { coleman, forms } = start(row);
  return coleman.frobeniusMatrix(forms);
}

function integrals(row) {
  const { coleman, forms, curve } = start(row);
  return coleman.integrals(forms, curve.point(0, 1), curve.point(1, 2));
}

function requireAgreement(agrees, peer, { name }) {
  if (!agrees) throw new Error(`Our result differs from that of ${peer} at ${name}.`);
}

const agreesWithSage = (ours, { value, precision }) =>
  precision > 0 && ours.agreesWith(ours.field.from(value, precision));

export function frobeniusRows() {
  warmUp(() => frobenius(ROWS[0]));
  const ratios = [];
  const rows = ROWS.map((row) => {
    const ours = warmTime(() => frobenius(row));
    const pari = pariFrobenius(row.f, row.p, row.precision);
    const matrix = PadicMatrix.from(PadicField.Qp(row.p), pari.matrix, row.precision);
    requireAgreement(`${ours.result}` === `${matrix}`, 'PARI', row);
    ratios.push(ours.seconds / pari.seconds);
    const detail = `${duration(ours.seconds)}, PARI ${duration(pari.seconds)}`;
    return atMost(isLargePrime(row) ? 0.5 : 3, `Our time over PARI's: ${row.name}`, ratios.at(-1), detail);
  });
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  return [...rows, atMost(1, 'Geometric mean of those ratios', mean)];
}

export function sageRows() {
  if (!isInstalled('sage')) return [{ name: 'SageMath', measured: 'not measured: install sagemath' }];
  const rows = ROWS.map((row) => {
    const ours = warmTime(() => integrals(row));
    const sage = sageIntegrals(row.f, row.p, row.precision, SAGE_LIMIT_SECONDS);
    requireAgreement(sage.integrals?.every((c, i) => agreesWithSage(ours.result[i], c)) ?? true, 'SageMath', row);
    const theirs = sage.integrals ? duration(sage.seconds) : `stopped at ${SAGE_LIMIT_SECONDS} s`;
    const detail = `${duration(ours.seconds)}, SageMath ${theirs}`;
    return atLeast(20, `SageMath's time over ours, integrals: ${row.name}`, sage.seconds / ours.seconds, detail);
  });
  const harvey = ROWS.filter(isLargePrime).map((row) => {
    const ours = warmTime(() => frobenius(row));
    const sage = sageHypellfrob(row.f, row.p, row.precision);
    requireAgreement(agreesWithSage(ours.result.trace(), sage.trace), 'hypellfrob', row);
    const detail = `${duration(ours.seconds)}, hypellfrob ${duration(sage.seconds)}`;
    return reported(`Our Frobenius over \`hypellfrob\`: ${row.name}`, ours.seconds / sage.seconds, detail);
  });
  return [...rows, ...harvey];
}
