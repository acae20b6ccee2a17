/**
 * Inputs as the fragment of a URL. Links are cited in papers, so version 1 must read the same for ever: a name may be
 * added, but a change of meaning needs a new version beside this one. The format is in docs/demo.md.
 */
import { BLANK, type Inputs, TEXT_NAMES, VIEWS } from './inputs.js';

const VERSION = '1';

export function toFragment(inputs: Inputs): string {
  const parameters = new URLSearchParams({ v: VERSION, view: inputs.view });
  for (const name of TEXT_NAMES) if (inputs[name] !== '') parameters.set(name, inputs[name]);
  if (inputs.check) parameters.set('check', '1');
  // Chat and Markdown would read stars as emphasis.
  return `#${parameters}`.replaceAll('*', '%2A');
}

/** The inputs of a link, or why it cannot be read. An empty fragment gives neither. */
export function fromFragment(fragment: string): { inputs?: Inputs; problem?: string } {
  const parameters = new URLSearchParams(fragment.replace(/^#/, ''));
  if (`${parameters}` === '') return {};
  const version = parameters.get('v');
  if (version === null) return { problem: 'This link has no format version, so it may have been cut short.' };
  if (version !== VERSION)
    return { problem: `This link is in format “${version.slice(0, 20)}”, and this page reads format ${VERSION}.` };
  const named = parameters.get('view') ?? BLANK.view;
  const view = VIEWS.find((known) => known === named);
  if (!view) return { problem: `This link asks for the view “${named.slice(0, 20)}”, which this page does not have.` };
  const texts = TEXT_NAMES.map((name) => [name, (parameters.get(name) ?? '').replace(/\r\n?/g, '\n')]);
  return { inputs: { ...BLANK, ...Object.fromEntries(texts), view, check: parameters.get('check') === '1' } };
}
