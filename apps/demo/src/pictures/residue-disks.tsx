import type { DiskData, DiskZerosData, ZeroData } from 'chabauty';
import { symbol, symbolCircle, symbolSquare } from 'd3-shape';
import type { JSX } from 'preact';
import { Fold, Paged } from '../parts/lists.js';
import { bracketed } from '../parts/point.js';

type Disk = DiskData & Partial<Pick<DiskZerosData, 'zeros'>>;
type Mark = 'point' | 'zero' | 'open';
/** The endpoints of the integral on show, if any. */
type Ends = { from?: string; to?: string };

/** Past this p, only the columns with something to see are drawn. */
const LONGEST_WHOLE_LINE = 50;
const MOST_COLUMNS = 150;
const MOST_MARKS = 4;
const ROWS_AT_A_TIME = 30;

/** Each kind has its own shape as well as its own colour. */
const SHAPES: Record<Disk['kind'], string> = {
  good: symbol(symbolCircle, 880)() as string,
  bad: symbol(symbolSquare, 900)() as string,
  infinite: 'M0-19 19 0 0 19-19 0z',
};

const MARK_NAMES: Record<Mark, string> = { point: 'rational point', zero: 'other zero, proved', open: 'open zero' };

const markOf = ({ proved, kind }: ZeroData): Mark =>
  kind === 'rational' && proved ? 'point' : proved ? 'zero' : 'open';
const marksIn = ({ zeros, points }: Disk): Mark[] => zeros?.map(markOf) ?? points.map(() => 'point');

function MarkShape({ mark }: { mark: Mark }): JSX.Element {
  if (mark === 'open') return <text y={4}>?</text>;
  return <circle class={mark} r={mark === 'point' ? 3.6 : 3} />;
}

function Contents({ disk, ends }: { disk: Disk; ends: Ends }): JSX.Element {
  const marks = marksIn(disk);
  if (disk.degree > 1) return <text y={4}>{disk.degree}</text>;
  if (marks.length > MOST_MARKS) return <text y={4}>{`${MOST_MARKS + 1}+`}</text>;
  const letterAt = (k: number): string => (disk.points[k] === ends.from ? 'P' : disk.points[k] === ends.to ? 'Q' : '');
  const step = 360 / marks.length;
  return (
    <>
      {marks.map((mark, k) => (
        <g key={k} transform={`rotate(${k * step}) translate(${marks.length > 1 ? -6.5 : 0}) rotate(${-k * step})`}>
          {letterAt(k) ? <text y={4.5}>{letterAt(k)}</text> : <MarkShape mark={mark} />}
        </g>
      ))}
    </>
  );
}

function summary({ kind, degree, points, zeros }: Disk): string {
  const contents = points.length > 0 ? `, holds ${points.map(bracketed).join(' and ')}` : zeros ? ', has no zero' : '';
  return `${kind}${degree > 1 ? `, of degree ${degree}` : ''}${contents}`;
}

function Glyph({ disk, ends }: { disk: Disk; ends: Ends }): JSX.Element {
  return (
    <svg viewBox="-20 -20 40 40" role="img">
      <title>{`${disk.label}: ${summary(disk)}`}</title>
      <path class={`disk ${disk.kind}${disk.degree > 1 ? ' extension' : ''}`} d={SHAPES[disk.kind]} />
      <Contents disk={disk} ends={ends} />
    </svg>
  );
}

/** The disks above each x of F_p, then those above ∞, then those whose x lies in an extension. */
function columnsOf(p: number, disks: readonly Disk[]): [string, Disk[]][] {
  const finite = new Map<number, Disk[]>();
  if (p <= LONGEST_WHOLE_LINE) for (let x = 0; x < p; x++) finite.set(x, []);
  for (const disk of disks) if (disk.x !== undefined) finite.set(disk.x, [...(finite.get(disk.x) ?? []), disk]);
  const isNotable = (disk: Disk): boolean => disk.kind !== 'good' || disk.points.length > 0;
  const elsewhere = disks.filter(({ x, kind }) => x === undefined && kind !== 'infinite');
  return [
    ...[...finite]
      .filter(([, above]) => p <= LONGEST_WHOLE_LINE || above.some(isNotable))
      .sort(([a], [b]) => a - b)
      .slice(0, MOST_COLUMNS)
      .map(([x, above]): [string, Disk[]] => [`${x}`, above]),
    ['∞', disks.filter(({ kind }) => kind === 'infinite')],
    ...(elsewhere.length > 0 ? [['other', elsewhere] as [string, Disk[]]] : []),
  ];
}

function Legend({ disks }: { disks: readonly Disk[] }): JSX.Element {
  const hasZeros = disks.some(({ zeros }) => zeros);
  return (
    <ul class="legend">
      {Object.entries(SHAPES).map(([kind, d]) => (
        <li key={kind}>
          <svg viewBox="-21 -21 42 42" aria-hidden="true">
            <path class={`disk ${kind}`} d={d} />
          </svg>
          {kind}
        </li>
      ))}
      {[...new Set(disks.flatMap(marksIn))].map((mark) => (
        <li key={mark}>
          <svg viewBox="-8 -8 16 16" aria-hidden="true">
            <MarkShape mark={mark} />
          </svg>
          {hasZeros ? MARK_NAMES[mark] : 'known point'}
        </li>
      ))}
    </ul>
  );
}

export function ResidueDisks({ p, disks, ends }: { p: number; disks: readonly Disk[]; ends: Ends }): JSX.Element {
  return (
    <>
      <div class="x-line">
        {columnsOf(p, disks).map(([x, above]) => (
          <div key={x} class="column">
            {above.map((disk) => (
              <Glyph key={disk.label} disk={disk} ends={ends} />
            ))}
            <span class="abscissa">{x}</span>
          </div>
        ))}
      </div>
      <Legend disks={disks} />
      <p class="note">
        Each disk stands above its x. A disk is bad where x ramifies.
        {disks.some(({ degree }) => degree > 1) && ' A dashed one is defined over an extension, of the degree shown.'}
        {disks.some(({ zeros }) => zeros) && ' An empty one is proved to have no zero.'}
        {p > LONGEST_WHOLE_LINE && ' Values of x with only empty good disks are left out.'}
      </p>
      <Fold title="The disks and what they hold">
        <Paged items={disks} step={ROWS_AT_A_TIME} class="rows">
          {(disk) => (
            <>
              <code>{disk.label}</code> {summary(disk)}
            </>
          )}
        </Paged>
      </Fold>
    </>
  );
}
