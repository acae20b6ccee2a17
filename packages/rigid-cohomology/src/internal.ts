export { frobeniusInBasis } from './change-of-basis.js';
export { requestedPrecision, requestedPrime } from './request.js';
export { ResidueFrobenius } from './residue/residue-frobenius.js';
export { failedConditions } from './tuitman/assumption.js';
export { denominatorDigits, precisionAtFinitePoint, precisionAtInfinitePoint, shapeOf } from './tuitman/bounds.js';
export { diskClass, veryBadFibres } from './tuitman/point-class.js';
export { zetaFromFrobenius } from './zeta.js';
