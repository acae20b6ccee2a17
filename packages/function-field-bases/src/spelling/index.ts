export { checkCurveSize, parseCurve } from './parse-curve.js';
export { type Fraction, parseFraction } from './parse-fraction.js';
