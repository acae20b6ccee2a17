export { type FormIndex, formIndices } from './bases/cohomology-basis.js';
export { radical } from './bases/round-two.js';
export { combine, multiplicationMatrix, unitVector } from './bases/table.js';
export { type Centre, centreOf } from './expansion/centre.js';
export { ChartForms } from './expansion/chart-forms.js';
export { Parametrisation } from './expansion/parametrisation.js';
export * from './spelling/index.js';
