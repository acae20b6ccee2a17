import type { JobError } from 'chabauty';
import type { TASKS } from './tasks.js';

export type TaskName = keyof typeof TASKS;
export type ArgumentOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type ValueOf<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;

export interface Request {
  name: TaskName;
  argument: unknown;
}

export interface Progress {
  stage: string;
  done: number;
  total: number;
}

export type Outcome = { value: unknown } | { error: JobError };
export type Reply = { progress: Progress } | Outcome;
