import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Fold, NamedForms, Paged } from '../parts/lists.js';
import { Scroller, Tex } from '../parts/tex.js';
import { NewtonPolygon } from '../pictures/newton-polygon.js';
import { type Cell, ValuationMap } from '../pictures/valuation-map.js';
import type { AnswerTo } from '../worker/answer.js';

const LARGEST_MATRIX_TYPESET = 12;
const COUNTS_AT_A_TIME = 4;

export function Frobenius({ answer }: { answer: AnswerTo<'frobenius'> }): JSX.Element {
  const { result, entries, valuations } = answer;
  const [[row, column], setCell] = useState<Cell>([0, 0]);
  const size = entries.length;
  if (size === 0) return <p>In genus 0 there is no cohomology, and the matrix of Frobenius is empty.</p>;
  return (
    <>
      <h2>Frobenius at {result.p}</h2>
      <p>
        <Tex math="F^*\omega_i = df_i + \sum_j \Phi_{ij}\,\omega_j" />. The map shows the valuation of each entry of
        this {size} × {size} matrix. Click an entry, or move with the arrow keys, to read it.
      </p>
      <ValuationMap valuations={valuations} precision={result.precision} cell={[row, column]} onChoose={setCell}>
        <p class="entry" aria-live="polite">
          <Tex math={`\\Phi_{${row + 1},${column + 1}} = ${entries[row][column]}`} />
        </p>
      </ValuationMap>
      {size <= LARGEST_MATRIX_TYPESET && (
        <Fold title="The whole matrix">
          <Scroller label="The matrix">
            <Tex math={`\\begin{pmatrix}${entries.map((line) => line.join(' & ')).join(' \\\\ ')}\\end{pmatrix}`} />
          </Scroller>
        </Fold>
      )}
      <Fold title="The basis">
        <NamedForms forms={result.latex.forms} />
      </Fold>
    </>
  );
}

export function Zeta({ answer }: { answer: AnswerTo<'zeta'> }): JSX.Element {
  const { p, pointCounts, jacobianOrder, genus } = answer.result;
  const field = (k: number): string => `\\mathbb{F}_{${p}${k > 1 ? `^{${k}}` : ''}}`;
  return (
    <>
      <h2>The zeta function</h2>
      <Scroller label="The L-polynomial">
        <p>
          <Tex math={`L(T) = ${answer.lPolynomial}`} />
        </p>
        <p>
          <Tex math={`\\#J(${field(1)}) = ${jacobianOrder}`} />
        </p>
        <Paged items={pointCounts} step={COUNTS_AT_A_TIME} class="forms">
          {(count, k) => <Tex math={`\\#X(${field(k + 1)}) = ${count}`} />}
        </Paged>
      </Scroller>
      {genus > 0 && <NewtonPolygon {...answer.polygon} />}
    </>
  );
}
