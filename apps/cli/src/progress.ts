import type { Streams } from './streams.js';

const QUIET_START_MS = 400;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

/** One line on a terminal's standard error, shown only once the work has proved long. */
export class ProgressBar {
  private readonly start = Date.now();
  private nextDraw = this.start + QUIET_START_MS;
  private isShown = false;

  constructor(private readonly streams: Streams) {}

  update(label: string, done: number, total: number): void {
    const now = Date.now();
    if (now < this.nextDraw) return;
    this.nextDraw = this.streams.isTerminal() ? now + REDRAW_MS : Infinity;
    if (this.nextDraw === Infinity) return;
    const filled = Math.round(BAR_WIDTH * Math.min(1, total > 0 ? done / total : 0));
    const bar = `[${'#'.repeat(filled)}${'-'.repeat(BAR_WIDTH - filled)}]`;
    const line = `${bar} ${done}/${total}  ${Math.round((now - this.start) / 1000)} s  ${label}`;
    // A line that wraps could not be cleared.
    this.streams.err(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) this.streams.err(CLEAR_LINE);
    this.isShown = false;
  }
}
