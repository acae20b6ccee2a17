import { scaleLinear } from 'd3-scale';
import { line } from 'd3-shape';
import type { JSX } from 'preact';
import type { AnswerTo } from '../worker/answer.js';
import { type Axis, Grid, MARGIN, useWidth } from './frame.js';

const HEIGHT = 220;
const MOST_LARGE_DOTS = 30;

function axis(name: string, end: number, range: [number, number]): Axis {
  const scale = scaleLinear([0, end], range);
  return { name, scale, ticks: scale.ticks(Math.min(end, 6)).filter(Number.isInteger) };
}

export function NewtonPolygon({ valuations, sides }: AnswerTo<'zeta'>['polygon']): JSX.Element {
  const [element, width] = useWidth();
  const dots = valuations.flatMap((v, k): [number, number][] => (v === null ? [] : [[k, v]]));
  const last = valuations.length - 1;
  const corners = dots.filter(([k]) => k === last || sides.some(({ start }) => start === k));
  const x = axis('k', last, [MARGIN.left, width - MARGIN.right]);
  const y = axis('valuation', Math.max(...dots.map(([, v]) => v)), [HEIGHT - MARGIN.bottom, MARGIN.top]);
  const trace = line(
    ([k]) => x.scale(k),
    ([, v]) => y.scale(v),
  );
  const slopes = sides.map(({ fraction, length }) => `${fraction} (×${length})`).join(', ');
  return (
    <figure>
      <div class="plot" ref={element}>
        <svg width={width} height={HEIGHT} role="img" aria-label={`The Newton polygon, with slopes ${slopes}`}>
          <Grid x={x} y={y} width={width} height={HEIGHT}>
            <path class="trace" d={trace(corners) ?? ''} />
            {dots.map(([k, v]) => (
              <circle key={k} class="dot" cx={x.scale(k)} cy={y.scale(v)} r={last > MOST_LARGE_DOTS ? 1.5 : 4} />
            ))}
          </Grid>
        </svg>
      </div>
      <figcaption class="note">
        The Newton polygon of Φ has slopes {slopes}. The dots are the valuations of the coefficients of T<sup>k</sup> in
        L(T).
      </figcaption>
    </figure>
  );
}
