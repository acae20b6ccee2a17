/** The cards beside the results: the real locus, where endpoints are chosen, and the residue disks. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { FormProps } from '../parts/field.js';
import { counted, Paged } from '../parts/lists.js';
import { bracketed } from '../parts/point.js';
import { Outcome } from '../parts/status.js';
import { LocusPlot } from '../pictures/locus-plot.js';
import { ResidueDisks } from '../pictures/residue-disks.js';
import { isBlank } from '../state/inputs.js';
import { samePoint } from '../state/jobs.js';

const POINTS_AT_A_TIME = 24;

export function LocusCard({ editor, session }: FormProps): JSX.Element | null {
  const { facts, search, locus, inputs, answer } = session;
  const [next, setNext] = useState<'from' | 'to'>('from');
  if (!facts.value) return null;
  const points = search.value?.rationalPoints ?? [];
  // The library's spelling is the surer one, but it comes only with the result.
  const ends = answer.value?.command === 'integrate' ? answer.value.result : inputs;
  const hasEnds = inputs.view === 'integrate' && isBlank(inputs.divisor);
  const [from, to] = [ends.from, ends.to].map((end) => (hasEnds ? samePoint(end ?? '', points) : undefined));
  const nameOf = (point: string): string => [point === from && 'P', point === to && 'Q'].filter(Boolean).join(' = ');

  function choose(point: string): void {
    editor.choose({ view: 'integrate', divisor: '', [next]: point });
    setNext(next === 'from' ? 'to' : 'from');
  }

  return (
    <section class="card locus" aria-labelledby="locus-title">
      <div class="heading">
        <h2 id="locus-title">Real points</h2>
        {points.length > 0 && (
          <p class="note" aria-live="polite">
            Click a rational point to make it {next === 'from' ? 'the start P' : 'the end Q'}.
          </p>
        )}
      </div>
      <Outcome task={search} doing="the search for points" />
      <Outcome task={locus} doing="the real locus" />
      {locus.value && <LocusPlot locus={locus.value} nameOf={nameOf} onChoose={choose} />}
      {search.value && (
        <>
          <Paged items={points} step={POINTS_AT_A_TIME} class="buttons">
            {(point) => (
              <button type="button" class="point" aria-pressed={nameOf(point) !== ''} onClick={() => choose(point)}>
                {nameOf(point) && `${nameOf(point)} = `}
                {bracketed(point)}
              </button>
            )}
          </Paged>
          <p class="note">
            A search up to height {search.value.height} in x found {counted(points.length, 'rational point')}.
          </p>
        </>
      )}
    </section>
  );
}

export function DisksCard({ session: { disks, answer } }: FormProps): JSX.Element | null {
  const result = answer.value?.result;
  const solved = result && 'disks' in result && result.disks.length > 0 ? result : undefined;
  // A prime that is refused is reported once, with the result.
  if (!solved && (disks.status === 'idle' || (disks.error && answer.error))) return null;
  const { reduction } = disks.value ?? {};
  const p = solved?.p ?? disks.value?.p;
  const shown = solved ?? (reduction?.good ? reduction : undefined);
  return (
    <section class="card disks" aria-labelledby="disks-title">
      <h2 id="disks-title">Residue disks{p && ` modulo ${p}`}</h2>
      {!solved && <Outcome task={disks} doing="the residue disks" />}
      {shown && p && <ResidueDisks p={p} disks={shown.disks} ends={result?.command === 'integrate' ? result : {}} />}
      {shown?.model && <p class="note">The given model is bad here. These are the disks of {shown.model}.</p>}
      {!solved && reduction?.good === false && <p>There are none: no model with good reduction was found.</p>}
    </section>
  );
}
