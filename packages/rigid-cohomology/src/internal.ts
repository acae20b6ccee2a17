export { frobeniusInBasis } from './change-of-basis.js';
export { requestedPrecision, requestedPrime } from './request.js';
export { ResidueFrobenius } from './residue/residue-frobenius.js';
export { zetaFromFrobenius } from './zeta.js';
