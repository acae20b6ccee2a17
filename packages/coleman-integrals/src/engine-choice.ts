import { type Curve, GoodModel } from 'function-field-bases';
import { MathError } from 'padic-numbers';
import type { Engine } from './engine.js';
import { residueEngine } from './residue-engine.js';

export interface EngineOptions {
  /** `'residue'` by default. */
  readonly engine?: 'residue' | Engine;
}

/** The engine to run, and a model of the curve that it accepts. */
export interface EngineChoice {
  readonly engine: Engine;
  readonly model: GoodModel;
  readonly enginesRun: readonly string[];
  readonly checkNote?: string;
}

export function chooseEngine(curve: Curve, p: bigint, options: EngineOptions): EngineChoice {
  const engine = options.engine === undefined || options.engine === 'residue' ? residueEngine : options.engine;
  if (typeof engine?.start !== 'function') {
    throw new MathError('INVALID_ARGUMENT', `There is no engine "${options.engine}". Choose residue.`);
  }
  return {
    engine,
    model: GoodModel.find(curve, p, { accept: engine.accept?.bind(engine) }),
    enginesRun: [engine.name],
  };
}
