// `npm run bench -- [SECTION…] [--plot] [--long SECONDS]`: prints the tables of docs/performance.md.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { hyperellipticPolynomial } from './curves.mjs';
import { duration } from './measure.mjs';
import { isInstalled, pariFrobenius } from './peers.mjs';

const SECTIONS = {
  command: ['The command', './processes.mjs', 'processRows'],
  kernel: ['The kernel', './kernel.mjs', 'kernelRows'],
  pari: ['Frobenius, against PARI', './hyperelliptic.mjs', 'frobeniusRows'],
  sage: ['Against SageMath', './hyperelliptic.mjs', 'sageRows'],
  growth: ['Growth', './growth.mjs', 'growthRows'],
  endpoints: ['Endpoints', './endpoints.mjs', 'endpointRows'],
  tuitman: ["The paper's engine", './tuitman.mjs', 'tuitmanRows'],
  chabauty: ['Rational points', './chabauty.mjs', 'chabautyRows'],
  batch: ['Batches', './batch.mjs', 'batchRows'],
  browser: ['The browser', './browser.mjs', 'browserRows'],
};

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const { values, positionals } = parseArgs({
  options: { plot: { type: 'boolean' }, long: { type: 'string', default: '600' } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) refuse(`There is no section "${unknown}". Choose from ${Object.keys(SECTIONS).join(', ')}.`);
if (!isInstalled('gp')) refuse('The benchmark measures against PARI/GP. Install it: on Debian, apt install pari-gp.');

const yardstick = pariFrobenius(hyperellipticPolynomial(2), 1009, 10).seconds;
const context = { yardstick, longSeconds: Number(values.long), writePlot: values.plot };
console.log(
  `Node ${process.versions.node} on ${cpus().length} × ${cpus()[0].model}. The yardstick is ${duration(yardstick)}.`,
);

for (const section of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
  const [title, file, rowsOf] = SECTIONS[section];
  console.log(`\n### ${title}\n\n| What | Measured | Target |\n| --- | --- | --- |`);
  for (const { name, measured, target = '', met } of await (await import(file))[rowsOf](context)) {
    console.log(`| ${name} | ${measured} | ${target}${met === false ? ': **missed**' : ''} |`);
    if (met === false) process.exitCode = 1;
  }
}
