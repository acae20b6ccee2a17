import { type Curve, GoodModel } from 'function-field-bases';
import { MathError } from 'padic-numbers';
import { failedConditions } from 'rigid-cohomology/internal';
import { checkedEngine } from './checked-engine.js';
import type { Engine } from './engine.js';
import { residueEngine } from './residue-engine.js';
import { type TuitmanOptions, tuitmanEngine } from './tuitman/tuitman-engine.js';

export interface EngineOptions extends TuitmanOptions {
  /** `'residue'` by default, `'tuitman'` for the paper's algorithm, or an engine of your own. */
  readonly engine?: 'residue' | 'tuitman' | Engine;
  /**
   * Whether to run a second engine too, and throw `INTERNAL` if they differ. It is the paper's for the residue engine,
   * where Assumption 1 allows, and the residue engine for any other.
   */
  readonly check?: boolean;
}

/** The engine to run, and a model of the curve that it accepts. */
export interface EngineChoice {
  readonly engine: Engine;
  readonly model: GoodModel;
  readonly enginesRun: readonly string[];
  readonly checkNote?: string;
}

const invalid = (message: string): MathError => new MathError('INVALID_ARGUMENT', message);

function requestedEngine(options: EngineOptions): Engine {
  const { engine = 'residue', check, ramification, teichmuller } = options;
  const chosen = engine === 'residue' ? residueEngine : engine === 'tuitman' ? tuitmanEngine(options) : engine;
  if (typeof chosen?.start !== 'function') throw invalid(`There is no engine "${engine}". Choose residue or tuitman.`);
  if (ramification !== undefined && !(Number.isSafeInteger(ramification) && ramification >= 1))
    throw invalid(`The ramification is ${ramification}. Give a positive whole number, or leave it out.`);
  if ((ramification !== undefined || teichmuller) && engine !== 'tuitman' && !(check && chosen === residueEngine)) {
    const name = teichmuller ? 'teichmuller' : 'ramification';
    throw invalid(`Only the tuitman engine has the setting ${name}. Choose that engine, or leave the setting out.`);
  }
  return chosen;
}

const modelFor = (curve: Curve, p: bigint, engine: Engine): GoodModel =>
  GoodModel.find(curve, p, { accept: engine.accept?.bind(engine) });

const both = (first: Engine, second: Engine, model: GoodModel): EngineChoice => ({
  engine: checkedEngine(first, second),
  model,
  enginesRun: [first.name, second.name],
});

export function chooseEngine(curve: Curve, p: bigint, options: EngineOptions): EngineChoice {
  const engine = requestedEngine(options);
  const model = modelFor(curve, p, engine);
  const alone = { engine, model, enginesRun: [engine.name] };
  if (!options.check) return alone;
  if (curve.genus === 0) return { ...alone, checkNote: 'there is nothing to compare, as the genus is 0' };
  if (engine !== residueEngine) return both(engine, residueEngine, model);
  const tuitman = tuitmanEngine(options);
  const failures = failedConditions(model.reduction);
  try {
    return both(engine, tuitman, failures ? modelFor(curve, p, tuitman) : model);
  } catch (error) {
    if (!(error instanceof MathError) || error.code !== 'BAD_REDUCTION') throw error;
    return {
      ...alone,
      checkNote: `only the residue engine ran, as the paper's Assumption 1 fails at ${p} (${failures})`,
    };
  }
}
