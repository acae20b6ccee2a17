import { Curve } from 'function-field-bases';
import { integrate } from './integrate.js';

const curve = Curve.parse('y^2 = x^5 + x^3 + 2*x^2 - x + 1');
for (const [form, value] of integrate(curve, 7, 10, curve.point(0, 1), curve.point(1, 2)))
  console.log(`${form}: ${value}`);
