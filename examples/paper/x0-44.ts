// Section 6.2 of the paper: a torsion point on the Jacobian of X_0(44), from a singular model.
import { ColemanIntegrator, Curve, isPrincipal } from 'chabauty';

const curve = Curve.parse('y^5 + 12*x^2*y^3 - 14*x^2*y^2 + (13*x^4 + 6*x^2)*y - (11*x^6 + 6*x^4 + x^2) = 0');
const coleman = new ColemanIntegrator(curve, { p: 7, precision: 9 });

// One point of the smooth curve lies above the singularity (0, 0).
console.log(coleman.basisIntegrals(curve.point(1, 1), curve.point(0, 0)).join(', '));

// Vanishing integrals only suggest torsion. Riemann-Roch proves it.
console.log(`15 times the divisor is principal: ${isPrincipal(curve.divisor('15*(0,0) - 15*(1,1)'))}`);
