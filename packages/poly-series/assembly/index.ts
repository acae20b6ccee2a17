export { addInPlace, copyStrided, nonzeroColumnBound } from './columns';
export { fillTwiddles, loadResidues, powerModPrime, reconstruct } from './multimodular';
export { divideExactly, multiplyMatrices, multiplyShort, scaleColumns } from './products';
export { convolve } from './transform';
