export type { Bivariate } from './rational/bivariate.js';
export { NumberField } from './rational/number-field.js';
export { QPoly } from './rational/qpoly.js';
