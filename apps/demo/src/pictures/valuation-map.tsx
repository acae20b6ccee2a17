import type { ComponentChildren, JSX } from 'preact';
import { useMemo } from 'preact/hooks';

export type Cell = [row: number, column: number];

/** Up to this size each cell has room for its valuation in figures. Past it, the area of a square tells it too. */
const LARGEST_WITH_FIGURES = 14;
/** The side of a square at each level: the least valuation, the next two, and any higher. */
const SIDES = [1, 0.72, 0.5, 0.3];
const STEPS: Record<string, Cell> = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

function square(row: number, column: number, side: number): string {
  return `M${column + (1 - side) / 2} ${row + (1 - side) / 2}h${side}v${side}h${-side}z`;
}

interface MapProps {
  valuations: (number | null)[][];
  precision: number;
  cell: Cell;
  onChoose(cell: Cell): void;
  children: ComponentChildren;
}

export function ValuationMap({ valuations, precision, cell, onChoose, children }: MapProps): JSX.Element {
  const size = valuations.length;
  const hasFigures = size <= LARGEST_WITH_FIGURES;
  const sideAt = (level: number): number => (hasFigures ? 0.94 : SIDES[level]);
  const { least, levels, paths } = useMemo(() => {
    const least = valuations.flat().reduce((a: number, b) => Math.min(a, b ?? a), precision);
    const levels = valuations.map((row) => row.map((v) => (v === null ? -1 : Math.min(v - least, SIDES.length - 1))));
    const paths = SIDES.map((_, level) =>
      levels.flatMap((row, i) => row.map((at, j) => (at === level ? square(i, j, sideAt(level)) : ''))).join(''),
    );
    return { least, levels, paths };
  }, [valuations]);

  const choose = (wanted: number[]): void => onChoose(wanted.map((k) => Math.max(0, Math.min(size - 1, k))) as Cell);

  function click(event: MouseEvent): void {
    // A click from the keyboard has no position.
    if (event.detail === 0) return;
    const { top, left, width } = (event.currentTarget as Element).getBoundingClientRect();
    choose([event.clientY - top, event.clientX - left].map((offset) => Math.floor((size * offset) / width)));
  }

  function move(event: KeyboardEvent): void {
    if (!Object.hasOwn(STEPS, event.key)) return;
    event.preventDefault();
    choose(cell.map((k, i) => k + STEPS[event.key][i]));
  }

  return (
    <figure class="valuations">
      <button
        type="button"
        class="map"
        style={{ width: `${Math.min(40 * size, hasFigures ? 336 : 440)}px` }}
        title="Valuations of the matrix. The arrow keys choose an entry."
        onClick={click}
        onKeyDown={move}
      >
        <svg viewBox={`0 0 ${size} ${size}`} aria-hidden="true">
          {paths.map((d, level) => (
            <path key={level} class={`level-${level}`} d={d} />
          ))}
          {hasFigures &&
            valuations.map((row, i) =>
              row.map((v, j) => (
                <text key={`${i} ${j}`} class={`on-${levels[i][j]}`} x={j + 0.5} y={i + 0.65}>
                  {v ?? '·'}
                </text>
              )),
            )}
          <path class="cursor" d={square(...cell, 1)} />
        </svg>
      </button>
      <figcaption>
        {children}
        <ul class="legend">
          {paths.map(
            (d, level) =>
              d && (
                <li key={level}>
                  <svg viewBox="0 0 1 1" aria-hidden="true">
                    <path class={`level-${level}`} d={square(0, 0, sideAt(level))} />
                  </svg>
                  valuation {least + level}
                  {level === SIDES.length - 1 && ' or more'}
                </li>
              ),
          )}
          {levels.some((row) => row.includes(-1)) && (
            <li>
              <span class="blank">{hasFigures && '·'}</span>0 in all {precision} digits
            </li>
          )}
        </ul>
      </figcaption>
    </figure>
  );
}
