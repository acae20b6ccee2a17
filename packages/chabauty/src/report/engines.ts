import { ColemanIntegrator } from 'coleman-integrals';
import type { Curve } from 'function-field-bases';
import { type RunOptions, readPrime } from './command.js';
import type { CheckedJob } from './job.js';

/** How a result was computed. */
export interface EngineData {
  engine: 'residue' | 'tuitman';
  /** The change of coordinates, when the work was done on another model. Forms and points stay in the user's own. */
  model?: string;
  /** With `check`: the engines that ran and agreed, and the reason if only one could. */
  check?: { engines: string[]; note?: string };
}

export function integratorFor(job: CheckedJob, curve: Curve, { onProgress }: RunOptions): ColemanIntegrator {
  const { precision, engine, check, ramification } = job;
  return new ColemanIntegrator(curve, { p: readPrime(job), precision, engine, check, ramification, onProgress });
}

export function engineData(
  { engine = 'residue', check }: CheckedJob,
  coleman: Pick<ColemanIntegrator, 'model' | 'enginesRun'> & { checkNote?: string },
): EngineData {
  const { model, enginesRun, checkNote } = coleman;
  return {
    engine,
    ...(!model.isIdentity && { model: model.description }),
    ...(check && { check: { engines: [...enginesRun], ...(checkNote !== undefined && { note: checkNote }) } }),
  };
}

export const engineFacts = ({ engine, model, check }: EngineData): Record<string, string | undefined> => ({
  Engine: engine,
  Model: model,
  Check: check && (check.engines.length > 1 ? 'both engines agree' : (check.note ?? 'only one engine ran')),
});
