export { divisorEndpoints, type Endpoint } from './endpoints.js';
export { chooseEngine, type EngineChoice, type EngineOptions } from './engine-choice.js';
export { integralsFromCentre, tinyIntegralLoss, tinyIntegralTermCount } from './tiny-integrals.js';
