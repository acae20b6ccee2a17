import { describeError } from 'chabauty';
import type { Progress, Reply, Request } from './protocol.js';
import { TASKS } from './tasks.js';

/** Reports within a stage come no faster than this, so that they cannot flood the page. */
const REPORT_MS = 80;

const reply = (message: Reply): void => self.postMessage(message);

self.onmessage = ({ data: { name, argument } }: MessageEvent<Request>): void => {
  let last = { stage: '', time: 0 };
  const onProgress = ({ stage, done, total }: Progress): void => {
    const time = performance.now();
    if (stage === last.stage && done < total && time - last.time < REPORT_MS) return;
    last = { stage, time };
    reply({ progress: { stage, done, total } });
  };
  try {
    reply({ value: TASKS[name](argument as never, { onProgress }) });
  } catch (error) {
    reply({ error: describeError(error) });
  }
};
