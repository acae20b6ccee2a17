export * from 'coleman-integrals';
export * from 'function-field-bases';
export { MathError, Padic, PadicField, PadicMatrix, PrecisionError, Rational } from 'padic-numbers';
export { DEFAULT_LIMITS, getLimits, type Limits, ParseError, QPoly, setLimits, withLimits } from 'poly-series';
export * from 'rigid-cohomology';
export * from './report/index.js';
