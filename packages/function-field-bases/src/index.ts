export type { Chart } from './bases/function-field.js';
export { Curve } from './curve/curve.js';
export { Form } from './curve/form.js';
export { CurveFunction } from './curve/function.js';
export { DiskExpansion } from './expansion/disk-expansion.js';
export { GoodModel, type GoodModelOptions, goodPrimes } from './models/good-model.js';
export { GoodReduction } from './reduction/good-reduction.js';
export type { LocalPlane } from './reduction/local-plane.js';
export type { ResidueDisk } from './reduction/residue-disk.js';
