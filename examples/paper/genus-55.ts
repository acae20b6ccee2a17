// Section 6.4 of the paper: a smooth plane curve of degree 12, whose Jacobian has positive rank.
import { ColemanIntegrator, Curve, PadicField, PadicMatrix } from 'chabauty';

const curve = Curve.parse(`
  x^11*y - x^7*y^5 - x^6*y^6 - x^4*y^8 + x*y^11 + y^12 + x^11 - x^10*y + x^8*y^3 - x^6*y^5 + x^5*y^6 + x^3*y^8
  - x^2*y^9 - x*y^10 + y^11 + x^10 + x^9*y - x^8*y^2 + x^7*y^3 + x^6*y^4 + x^5*y^5 - x^4*y^6 + x*y^9 + y^10 - x^9
  + x^8*y + x^7*y^2 + x^6*y^3 + x^5*y^4 + x^4*y^5 + x^3*y^6 - x^2*y^7 + y^9 + x^8 - x^7*y + x^6*y^2 - x^5*y^3
  + x*y^7 + y^8 + x^7 + x^6*y + x^5*y^2 - x^2*y^5 - x*y^6 + y^7 - x^6 - x^4*y^2 - x^2*y^4 + x*y^5 - x^5 + x^3*y^2
  - x^2*y^3 + y^5 - x^4 + x^3*y + x^2*y^2 + x*y^3 + y^4 - x^2*y - x*y^2 + y^3 - x^2 - x*y + x + y = 0`);
const coleman = new ColemanIntegrator(curve, { p: 7, precision: 5 });
const integrals = coleman.integrals(curve.cohomologyBasis, curve.point(0, 0), curve.point(1, 0));
console.log(`${integrals.length} integrals on a curve of genus ${curve.genus}`);

// The paper's holomorphic forms are the reduced row echelon form of ours, written in the x^j y^i dx/r with r monic.
// The first g columns, those of the x^j dx/r, are independent, so the change of basis is the inverse of that block.
const block = curve.holomorphicForms.map((form) => {
  const [withoutY] = form.coefficient().inPowersOfY().numerator;
  return Array.from({ length: curve.genus }, (_, j) => withoutY.coefficient(j));
});
const [first] = PadicMatrix.from(PadicField.Qp(7), block, 20).solve(integrals.slice(0, curve.genus));
console.log(`ω1: ${first.toString('sage')}`);
