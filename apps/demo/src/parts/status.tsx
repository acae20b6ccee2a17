import type { JobError } from 'chabauty';
import type { JSX } from 'preact';
import type { Task } from '../worker/use-task.js';

const HEADINGS: Partial<Record<JobError['code'], string>> = {
  BAD_REDUCTION: 'Bad reduction',
  POLE_AT_ENDPOINT: 'A pole at an endpoint',
  NOT_SECOND_KIND: 'Not of the second kind',
  INSUFFICIENT_PRECISION: 'Too few digits',
  LIMIT_EXCEEDED: 'Too large',
  INTERNAL: 'Something went wrong',
};

/** The library's words. Lines after the first quote the text or list choices, and need their spacing. */
export function Message({ error, id }: { error: JobError; id?: string }): JSX.Element {
  const [first, ...rest] = error.message.split('\n');
  return (
    <div class="message" role="alert" id={id}>
      <strong>{HEADINGS[error.code] ?? 'Check the input'}.</strong> {first}
      {rest.length > 0 && error.position === undefined && <pre>{rest.join('\n')}</pre>}
    </div>
  );
}

/** The progress of a task with its Cancel, or the way to run it again. `doing` names the work, as in "the search". */
export function Status({ task, doing }: { task: Task<unknown>; doing: string }): JSX.Element | null {
  const isRunning = task.status === 'running';
  if (!isRunning && task.status !== 'cancelled' && task.error?.code !== 'INTERNAL') return null;
  const current = task.stages.at(-1);
  const finished = task.stages.slice(0, -1).map(({ stage }) => `✓ ${stage}`);
  const action = isRunning ? 'Cancel' : 'Run again';
  // Once its steps are done, a stage may still have work that it cannot count.
  const steps = current && current.done < current.total ? { value: current.done, max: current.total } : {};
  return (
    <div class={`status ${task.status}`}>
      <div>
        <p role="status">
          {isRunning ? `Computing ${doing}${current ? `: ${current.stage}` : ''}…` : `Stopped computing ${doing}.`}
        </p>
        {isRunning && <progress key={'value' in steps} aria-label={`Progress of ${doing}`} {...steps} />}
        {isRunning && finished.length > 0 && <p class="note">{finished.join('  ')}</p>}
      </div>
      <button type="button" aria-label={`${action}: ${doing}`} onClick={isRunning ? task.cancel : task.retry}>
        {action}
      </button>
    </div>
  );
}

/** The same, with the task's refusal, for work whose inputs have no fields of their own. */
export function Outcome({ task, doing }: { task: Task<unknown>; doing: string }): JSX.Element {
  return (
    <>
      {task.error && <Message error={task.error} />}
      <Status task={task} doing={doing} />
    </>
  );
}
