export type { Engine, Primitives } from './engine.js';
export { ColemanIntegrator, type Integrand, type IntegratorOptions } from './integrator.js';
export { residueEngine } from './residue-engine.js';
