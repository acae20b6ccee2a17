export { factorOverQ, rationalRoots } from './factor/factor-over-q.js';
export { DEFAULT_LIMITS, getLimits, type LimitName, type Limits, setLimits, withLimits } from './limits.js';
export { type NewtonSegment, newtonPolygon } from './newton-polygon.js';
export { ParseError } from './parse/parse-error.js';
export type { Bivariate } from './rational/bivariate.js';
export { NumberField } from './rational/number-field.js';
export { QPoly } from './rational/qpoly.js';
