/** What the plots share: their width, and their axes. */
import type { ComponentChildren, JSX, RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

export const MARGIN = { left: 44, right: 14, top: 10, bottom: 26 };
const NARROWEST = 200;

/** The width of an element. Plots are drawn at it, so that their text keeps its size on a phone. */
export function useWidth(): [RefObject<HTMLDivElement | null>, number] {
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(NARROWEST);
  useLayoutEffect(() => {
    const target = element.current as HTMLDivElement;
    const measure = (): void => setWidth(Math.max(NARROWEST, target.clientWidth));
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, []);
  return [element, width];
}

export interface Axis {
  scale: (value: number) => number;
  ticks: number[];
  name: string;
}

const tickText = (value: number): string =>
  (Math.abs(value) >= 1e4 && Number.isInteger(Math.log10(Math.abs(value)))
    ? value.toExponential().replace('+', '')
    : `${value}`
  ).replace('-', '−');

interface GridProps {
  x: Axis;
  y: Axis;
  width: number;
  height: number;
  /** Drawn over the lines, and under the names of the axes. */
  children: ComponentChildren;
}

export function Grid({ x, y, width, height, children }: GridProps): JSX.Element {
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  return (
    <g class="grid">
      {x.ticks.map((tick) => (
        <g key={tick} transform={`translate(${x.scale(tick)})`}>
          <line y1={MARGIN.top} y2={bottom} class={tick === 0 ? 'axis' : undefined} />
          <text y={bottom + 17} text-anchor="middle">
            {tickText(tick)}
          </text>
        </g>
      ))}
      {y.ticks.map((tick) => (
        <g key={tick} transform={`translate(0 ${y.scale(tick)})`}>
          <line x1={MARGIN.left} x2={right} class={tick === 0 ? 'axis' : undefined} />
          <text x={MARGIN.left - 6} dy="0.32em" text-anchor="end">
            {tickText(tick)}
          </text>
        </g>
      ))}
      {children}
      <text class="name" x={right - 4} y={bottom - 6} text-anchor="end">
        {x.name}
      </text>
      <text class="name" x={MARGIN.left + 6} y={MARGIN.top + 13}>
        {y.name}
      </text>
    </g>
  );
}
