import type { RealLocus } from 'chabauty';
import { scaleLinear, scaleSymlog } from 'd3-scale';
import { line } from 'd3-shape';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { bracketed } from '../parts/point.js';
import { type Axis, Grid, MARGIN, useWidth } from './frame.js';

/** An axis stays linear up to this length, and beyond it unless that would crowd its features around 0. */
const LONGEST_LINEAR = 16;
const MOST_DECADES_TICKED = 4;
/** Branches run off to infinity, and browsers misdraw huge coordinates. */
const FARTHEST_PIXEL = 1e4;

function axis(name: string, [low, high]: [number, number], range: [number, number], features: number[]): Axis {
  const nearZero = new Set(features.filter((v) => Math.abs(v) < (high - low) / 10).map((v) => Math.round(10 * v)));
  if (high - low <= LONGEST_LINEAR || nearZero.size < 2) {
    const scale = scaleLinear([low, high], range);
    return { name, scale, ticks: scale.ticks(5) };
  }
  const decades = Math.floor(Math.log10(Math.max(high, -low)));
  const step = Math.ceil((decades + 1) / MOST_DECADES_TICKED);
  const powers = Array.from({ length: Math.floor(decades / step) + 1 }, (_, k) => 10 ** (decades - k * step));
  const ticks = [0, ...powers, ...powers.map((power) => -power)].filter((tick) => low <= tick && tick <= high);
  return { name: `${name} (log scale)`, scale: scaleSymlog([low, high], range), ticks };
}

interface LocusProps {
  locus: RealLocus;
  /** P or Q for an endpoint, and empty for any other point. */
  nameOf(point: string): string;
  onChoose(point: string): void;
}

export function LocusPlot({ locus, nameOf, onChoose }: LocusProps): JSX.Element {
  const [element, width] = useWidth();
  const height = Math.min(280, Math.round(0.8 * width));
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const features = [...locus.marks, ...locus.branches.map(([[x, y]]) => ({ x, y }))];
  const x = axis(
    'x',
    locus.x,
    [MARGIN.left, right],
    features.map(({ x }) => x),
  );
  const y = axis(
    'y',
    locus.y,
    [bottom, MARGIN.top],
    features.map(({ y }) => y),
  );
  const path = useMemo(() => {
    const trace = line(
      ([u]) => x.scale(u),
      ([, v]) => Math.max(-FARTHEST_PIXEL, Math.min(FARTHEST_PIXEL, y.scale(v))),
    ).defined(([, v]) => Number.isFinite(v));
    return locus.branches.map((branch) => trace(branch) ?? '').join('');
  }, [locus, width]);
  return (
    <div class="plot" ref={element}>
      <svg width={width} height={height} role="img" aria-label="The real points of the plane curve">
        <clipPath id="locus-window">
          <rect x={MARGIN.left} y={MARGIN.top} width={right - MARGIN.left} height={bottom - MARGIN.top} />
        </clipPath>
        <Grid x={x} y={y} width={width} height={height}>
          <path class="trace" d={path} clip-path="url(#locus-window)" />
        </Grid>
      </svg>
      {locus.branches.length === 0 && <p class="empty">No real branch in view.</p>}
      {locus.marks.map(({ point, x: u, y: v }) => (
        <button
          key={point}
          type="button"
          class="mark"
          style={{ left: `${x.scale(u)}px`, top: `${y.scale(v)}px` }}
          title={bracketed(point)}
          aria-label={`The point ${bracketed(point)}`}
          aria-pressed={nameOf(point) !== ''}
          onClick={() => onChoose(point)}
        >
          <span>{nameOf(point)[0]}</span>
        </button>
      ))}
    </div>
  );
}
