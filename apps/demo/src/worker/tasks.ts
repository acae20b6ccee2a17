import {
  type CurveResult,
  type Job,
  type PointsResult,
  type RealLocus,
  type RunOptions,
  realLocus,
  runJob,
} from 'chabauty';
import { answer } from './answer.js';

/** All that the page may ask of the library. Arguments and values are plain data. */
export const TASKS = {
  curve: (job: Omit<Job, 'command'>): CurveResult => runJob({ ...job, command: 'curve' }),
  points: ({ curve }: { curve: string }, options: RunOptions): PointsResult =>
    runJob({ command: 'points', curve }, options),
  locus: ({ curve, points }: { curve: string; points: string[] }): RealLocus => realLocus(curve, points),
  answer,
};
