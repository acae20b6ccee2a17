import { ColemanIntegrator } from 'coleman-integrals';
import { Curve } from 'function-field-bases';
import { teichmullerEngine } from './teichmuller-engine.js';

const curve = Curve.parse('y^2 = x^5 + x^3 + 2*x^2 - x + 1');
const coleman = new ColemanIntegrator(curve, { p: 7, precision: 10, engine: teichmullerEngine, check: true });
console.log(`${coleman.integral(curve.form('x^7*dx/y'), curve.point(0, 1), curve.point(1, 2))}`);
console.log(`checked by ${coleman.enginesRun.join(' and ')}`);
