// Section 6.1 of the paper: a curve of genus 3 and rank 1, all of whose rational points lie in bad disks at p = 3.
import { ColemanIntegrator, Curve } from 'chabauty';

const curve = Curve.parse('y^3 + (-x^2 - 1)*y^2 - x^3*y + x^3 + 2*x^2 + x = 0');
const coleman = new ColemanIntegrator(curve, { p: 3, precision: 9 });
const forms = ['8*x - 15*y + 6', '9*y - 2*x - 6', '2 - 3*y'].map((numerator) =>
  curve.form(`(${numerator})*dx/(3*y^2 - 2*(x^2 + 1)*y - x^3)`),
);

const base = curve.point(0, 0);
const integrals = coleman.integrals(forms, base, curve.point(0, 1));
for (const [i, value] of integrals.entries()) console.log(`ω${i + 1}: ${value.toString('sage')}`);

// ξ_i = ω_i + c_i ω_3 kills the class of (0, 1) - (0, 0), and so every other rational point.
const annihilating = [0, 1].map((i) => [
  { coefficient: 1, form: forms[i] },
  { coefficient: integrals[i].div(integrals[2]).neg(), form: forms[2] },
]);
for (const [i, [, { coefficient }]] of annihilating.entries())
  console.log(`ξ${i + 1} = ω${i + 1} + (${coefficient})*ω3`);
for (const point of ['-3,4', '-1,0', '-1,1', 'inf where y/x^2 = 1']) {
  console.log(`to ${point}: ${coleman.integrals(annihilating, base, curve.point(point)).join(', ')}`);
}
