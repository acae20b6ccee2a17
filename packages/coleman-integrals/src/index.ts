export type { Engine, Primitives } from './engine.js';
export type { EngineOptions } from './engine-choice.js';
export { ColemanIntegrator, type Integrand, type IntegratorOptions } from './integrator.js';
export { residueEngine } from './residue-engine.js';
export type { TuitmanOptions } from './tuitman/tuitman-engine.js';
