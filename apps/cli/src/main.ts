import { formatResult, type Job, runJob } from 'chabauty';
import { invalid } from 'chabauty/internal';
import { type Arguments, parseArguments } from './arguments.js';
import { onFile, reportFailure } from './failure.js';
import { withFilesRead } from './file-values.js';
import { helpText } from './help.js';
import { ProgressBar } from './progress.js';
import { type Streams, standardStreams } from './streams.js';

/** The version of the package, put in by the build. */
declare const VERSION: string;

function runOne({ command, operand, fields, settings }: Arguments, streams: Streams): string {
  const job = { command, ...withFilesRead({ ...fields, curve: operand }) } as Job;
  const bar = new ProgressBar(streams);
  try {
    const result = runJob(job, { onProgress: ({ stage, done, total }) => bar.update(stage, done, total) });
    return settings.json ? JSON.stringify(result) : formatResult(result, settings.format);
  } finally {
    bar.clear();
  }
}

/** The whole command: from its arguments to its exit status. It never throws. */
export async function main(words: readonly string[], streams: Streams = standardStreams): Promise<number> {
  // Errors in the arguments themselves must come out as JSON too.
  let json = words.includes('--json');
  const print = (text: string): number => {
    onFile('write the result', () => streams.out(`${text}\n`));
    return 0;
  };
  try {
    const parsed = parseArguments(words);
    const { command, settings } = parsed;
    json = settings.json === true;
    if (settings.version) return print(VERSION);
    if (settings.help || words.length === 0) return print(helpText(command));
    if (command === undefined) throw invalid('The command is missing. "coleman --help" lists them.');
    if (command !== 'batch') return print(runOne(parsed, streams));
    // A bundle of its own, which a single job never loads.
    const batch: typeof import('./batch/command.js') = require(`${__dirname}/batch.cjs`);
    return await batch.batchCommand(parsed, streams);
  } catch (error) {
    return reportFailure(error, json, streams);
  }
}
