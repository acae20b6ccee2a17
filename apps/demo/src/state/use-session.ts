import type { CurveResult, Job, JobError, PointsResult, RealLocus } from 'chabauty';
import type { Answer } from '../worker/answer.js';
import { type Task, useTask } from '../worker/use-task.js';
import { type Inputs, isBlank } from './inputs.js';
import { completed, jobFor, samePoint, suggestions } from './jobs.js';

/** Past this many, marks would hide the curve. The search lists points of small height first. */
const MOST_MARKS = 24;
const MOST_POINTS_IN_DISKS = 100;

/** Everything that is computed from the inputs. */
export interface Session {
  facts: Task<CurveResult>;
  search: Task<PointsResult>;
  locus: Task<RealLocus>;
  disks: Task<CurveResult>;
  answer: Task<Answer>;
  zeta: Task<Answer>;
  /** The inputs, with the page's choices for the blank ones. */
  inputs: Inputs;
  /** A refusal that a field should show. */
  error?: JobError;
}

const hasEnded = ({ status }: Task<unknown>): boolean => status !== 'idle' && status !== 'running';

/** Runs two chains of work side by side: the view's own job, and the facts and pictures of the curve. */
export function useSession(settled: Inputs): Session {
  const { curve } = settled;
  const facts = useTask('curve', isBlank(curve) ? undefined : { curve });
  const search = useTask('points', facts.value && { curve });
  const points = search.value?.rationalPoints ?? [];
  const suggested = suggestions(settled, facts.value?.goodPrimes, points);
  const inputs = completed(settled, suggested);

  const job = jobFor(inputs);
  const answer = useTask('answer', job);
  const zetaJob: Job | undefined = job && { ...job, command: 'zeta', precision: undefined };
  const zeta = useTask('answer', answer.value?.command === 'frobenius' ? zetaJob : undefined);

  const locus = useTask('locus', hasEnded(search) ? { curve, points: points.slice(0, MOST_MARKS) } : undefined);
  const result = answer.value?.result;
  const ends = result?.command === 'integrate' && !result.field ? [result.from, result.to] : [];
  const placed = [
    ...points.slice(0, MOST_POINTS_IN_DISKS),
    ...new Set(ends.filter((end): end is string => end !== undefined && !samePoint(end, points))),
  ];
  const disks = useTask(
    'curve',
    hasEnded(search) && suggested.p ? { curve, p: suggested.p, points: placed } : undefined,
  );

  return { facts, search, locus, disks, answer, zeta, inputs, error: facts.error ?? answer.error };
}
