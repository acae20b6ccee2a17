// Section 6.3 of the paper: a superelliptic curve of genus 4 and rank 1.
import { ColemanIntegrator, Curve } from 'chabauty';

const r = 'x^5 - 2*x^4 - 2*x^3 - 2*x^2 - 3*x';
const curve = Curve.parse(`y^3 = ${r}`);
const coleman = new ColemanIntegrator(curve, { p: 7, precision: 10 });
const forms = ['y', 'x*y', 'x^2*y', 'y^2'].map((numerator) => curve.form(`${numerator}*dx/(${r})`));

const base = curve.point(1, -2);
const integrals = coleman.integrals(forms, base, curve.point(0, 0));
console.log(`ω1: ${integrals[0]}`);

// ξ_i = ω_i + c_i ω_4 kills the class of (0, 0) - (1, -2), and so every other rational point.
const annihilating = [0, 1, 2].map((i) => [
  { coefficient: 1, form: forms[i] },
  { coefficient: integrals[i].div(integrals[3]).neg(), form: forms[3] },
]);
for (const [i, [, { coefficient }]] of annihilating.entries())
  console.log(`ξ${i + 1} = ω${i + 1} + (${coefficient})*ω4`);
for (const point of ['-1,0', '3,0', 'inf']) {
  console.log(`to ${point}: ${coleman.integrals(annihilating, base, curve.point(point)).join(', ')}`);
}
