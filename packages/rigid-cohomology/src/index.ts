export { cupProduct } from './de-rham/cup-product.js';
export { type ReducedForm, reduceForm } from './de-rham/reduce-form.js';
export { type FrobeniusOptions, frobeniusMatrix } from './frobenius-matrix.js';
export type { Progress, ProgressListener } from './progress.js';
export { type ZetaFunction, zetaFunction } from './zeta.js';
