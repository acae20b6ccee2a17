/** A report on long work: `done` of `total` steps of the stage are finished. */
export interface Progress {
  readonly stage: string;
  readonly done: number;
  readonly total: number;
}

export type ProgressListener = (progress: Progress) => void;
