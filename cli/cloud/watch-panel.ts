import { ProgressLine } from '../terminal';

/** A watch on standard error: a few lines rewritten on a terminal, and elsewhere plain ones, ever rarer. */
export class WatchPanel {
  private readonly plain = new ProgressLine();
  private shown = 0;

  show(lines: string[]): void {
    if (!process.stderr.isTTY) {
      this.plain.show(lines.join(' | '));
      return;
    }
    const rows = lines.flatMap((line) => rowsOf(line, (process.stderr.columns || 80) - 1));
    process.stderr.write(`${this.erasure()}${rows.map((row) => `${row}\n`).join('')}`);
    this.shown = rows.length;
  }

  clear(): void {
    process.stderr.write(this.erasure());
    this.shown = 0;
  }

  private erasure(): string {
    return this.shown > 0 ? `\r\x1b[${this.shown}A\x1b[J` : '';
  }
}

/** Broken at spaces, so that the terminal wraps nothing and no number is cut. */
function rowsOf(line: string, columns: number): string[] {
  const width = Math.max(2, columns);
  return line.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{1,${width}}`, 'g')) ?? [];
}
