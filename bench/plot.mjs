// Panels of times on logarithmic axes, side by side, as SVG.
import { scaleLog } from 'd3-scale';
import { line } from 'd3-shape';

const [WIDTH, HEIGHT] = [280, 260];
const MARGIN = { left: 56, right: 16, top: 14, bottom: 44 };
const STYLES = ['stroke="#1f5fa8"', 'stroke="#b4501e" stroke-dasharray="5 3"'];

const text = (x, y, anchor, words) =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}">${words}</text>`;

function panel({ title, lines }, y) {
  const xs = lines[0].points.map(([value]) => value);
  const x = scaleLog([xs[0], xs.at(-1)], [MARGIN.left, WIDTH - MARGIN.right]);
  const path = line(
    ([value]) => x(value),
    ([, seconds]) => y(seconds),
  ).digits(1);
  const decades = y.ticks().filter((seconds) => Number.isInteger(Math.log10(seconds)));
  return [
    ...decades.flatMap((seconds) => [
      `<path d="${path([xs[0], xs.at(-1)].map((value) => [value, seconds]))}" stroke="#ddd"/>`,
      text(MARGIN.left - 6, y(seconds) + 4, 'end', seconds < 1 ? `${1000 * seconds} ms` : `${seconds} s`),
    ]),
    ...xs.map((value) => text(x(value), HEIGHT - MARGIN.bottom + 16, 'middle', value)),
    text((MARGIN.left + WIDTH - MARGIN.right) / 2, HEIGHT - 8, 'middle', title),
    ...lines.flatMap(({ label, points }, k) => [
      `<path d="${path(points)}" fill="none" stroke-width="2" ${STYLES[k]}/>`,
      `<path d="M${MARGIN.left + 6},${MARGIN.top + 12 + 15 * k}h22" stroke-width="2" ${STYLES[k]}/>`,
      text(MARGIN.left + 33, MARGIN.top + 16 + 15 * k, 'start', label),
    ]),
  ];
}

export function logLogPanels(panels) {
  const times = panels.flatMap(({ lines }) => lines.flatMap(({ points }) => points.map(([, seconds]) => seconds)));
  const y = scaleLog([Math.min(...times), Math.max(...times)], [HEIGHT - MARGIN.bottom, MARGIN.top]).nice();
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH * panels.length} ${HEIGHT}" font-family="sans-serif" font-size="12">`,
    '<title>The time of Frobenius against p, N and g, on logarithmic axes</title>',
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...panels.flatMap((data, k) => [`<g transform="translate(${WIDTH * k})">`, ...panel(data, y), '</g>']),
    '</svg>\n',
  ].join('\n');
}
