import { CLEAR_LINE, CONTROL_CHARACTERS } from './report.js';

const BAR_COLUMNS = 24;
const DEFAULT_TERMINAL_COLUMNS = 80;
/** Work that is over sooner than this never shows a bar. */
const FIRST_DRAW_DELAY_MS = 300;
const REDRAW_INTERVAL_MS = 100;

/** A line on stderr that shows how far some work has got. It is drawn only on a terminal. */
export class ProgressBar {
  private nextDrawTimeMs = performance.now() + FIRST_DRAW_DELAY_MS;
  private isVisible = false;

  /** `fraction` is from 0 to 1. At 1, the bar is cleared. */
  update(label: string, fraction: number): void {
    if (fraction >= 1) {
      this.clear();
      return;
    }
    if (!process.stderr.isTTY || performance.now() < this.nextDrawTimeMs) return;

    process.stderr.write(CLEAR_LINE + formatLine(label, fraction));
    this.nextDrawTimeMs = performance.now() + REDRAW_INTERVAL_MS;
    this.isVisible = true;
  }

  clear(): void {
    if (this.isVisible) process.stderr.write(CLEAR_LINE);
    this.isVisible = false;
  }
}

function formatLine(label: string, fraction: number): string {
  const bar = '█'.repeat(Math.floor(fraction * BAR_COLUMNS)).padEnd(BAR_COLUMNS, '░');
  const percent = Math.floor(100 * fraction);
  const line = `${bar} ${percent}% ${label.replace(CONTROL_CHARACTERS, ' ')}`;

  // A line that wrapped could not be cleared.
  const columns = process.stderr.columns || DEFAULT_TERMINAL_COLUMNS;
  return line.slice(0, columns - 1);
}
