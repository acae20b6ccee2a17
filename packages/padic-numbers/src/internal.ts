export { invariant } from './errors.js';
export * from './integers.js';
