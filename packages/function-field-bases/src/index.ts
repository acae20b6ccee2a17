export type { Chart } from './bases/function-field.js';
export { Curve } from './curve/curve.js';
export { Form } from './curve/form.js';
export { CurveFunction } from './curve/function.js';
export { DiskExpansion } from './expansion/disk-expansion.js';
