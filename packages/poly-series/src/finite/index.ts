export { ExtensionField, invertModulo } from './extension-field.js';
export {
  distinctDegreeParts,
  type Factor,
  factorOverFq,
  linearPart,
  rootsOverFq,
  squarefreeFactors,
  subproductDegrees,
} from './factor.js';
export type { FiniteField, Residue } from './finite-field.js';
export { PolynomialRing } from './polynomial-ring.js';
export { primeField } from './prime-field.js';
