import type { JobError } from 'chabauty';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { submit } from './pool.js';
import type { ArgumentOf, Progress, TaskName, ValueOf } from './protocol.js';

interface TaskState<Value> {
  status: 'idle' | 'running' | 'done' | 'failed' | 'cancelled';
  /** The stages so far, with the current one last. */
  stages: Progress[];
  value?: Value;
  error?: JobError;
}

export interface Task<Value> extends TaskState<Value> {
  cancel(): void;
  retry(): void;
}

/**
 * Computes in a worker, again whenever the argument changes. The state belongs to one run and goes with it, so no
 * render can pair new inputs with an old result.
 */
export function useTask<Name extends TaskName>(
  name: Name,
  argument: ArgumentOf<Name> | undefined,
): Task<ValueOf<Name>> {
  type State = TaskState<ValueOf<Name>>;
  const [attempt, setAttempt] = useState(0);
  const [, redraw] = useState<State>();
  const run = useMemo(
    () => ({ state: { status: argument ? 'running' : 'idle', stages: [] } as State, stop: (): void => {} }),
    [name, JSON.stringify(argument), attempt],
  );

  function update(change: Partial<State>): void {
    run.state = { ...run.state, ...change };
    redraw(run.state);
  }

  useLayoutEffect(() => {
    if (!argument) return;
    run.stop = submit(
      { name, argument },
      (progress) => update({ stages: [...run.state.stages.filter(({ stage }) => stage !== progress.stage), progress] }),
      (outcome) => update({ status: 'error' in outcome ? 'failed' : 'done', ...(outcome as Partial<State>) }),
    );
    return run.stop;
  }, [run]);

  return {
    ...run.state,
    cancel() {
      run.stop();
      if (run.state.status === 'running') update({ status: 'cancelled' });
    },
    retry: () => setAttempt(attempt + 1),
  };
}
