import { durationText } from './format';

export const EXIT_CODES = {
  certified: 0,
  valid: 0,
  refuted: 1,
  invalid: 1,
  badInput: 2,
  stopped: 3,
  failed: 4,
} as const;

const TERMINAL_PAUSE_MS = 100;
const FIRST_PLAIN_PAUSE_MS = 1000;
const LONGEST_PLAIN_PAUSE_MS = 30_000;

/** Whether the cursor sits at the end of a progress line. */
let lineIsOpen = false;

function clearLine(): void {
  if (lineIsOpen) process.stderr.write('\r\x1b[K');
  lineIsOpen = false;
}

let outputLost = false;

/** Whether nobody will see what is printed. */
export const isOutputLost = (): boolean => outputLost;

/**
 * Lets a command finish its files though its output is lost. A reader such as `head` may leave early, which
 * is no failure; a full disk is one.
 */
export function outliveOutput(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (!outputLost && error.code !== 'EPIPE') {
      notify(`sofa: cannot write the output: ${error.message}`);
      process.on('exit', () => {
        process.exitCode = EXIT_CODES.failed;
      });
    }
    outputLost = true;
  });
}

export function print(...lines: string[]): void {
  clearLine();
  if (!outputLost) process.stdout.write(lines.map((line) => `${line}\n`).join(''));
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value));
}

/** Without the control characters, line ends among them, by which a file's name could forge a line. */
export const plainText = (text: string): string => text.replace(/\p{Cc}/gu, '?');

/** Tells the user something on standard error. */
export function notify(line: string): void {
  clearLine();
  process.stderr.write(`${line.split('\n').map(plainText).join('\n')}\n`);
}

/** As many whole fields of a progress line as fit, since a number that is cut would be another number. */
function fieldsWithin(text: string, columns: number): string {
  return text.length <= columns ? text : text.slice(0, Math.max(0, text.lastIndexOf(' | ', columns)));
}

/** Progress on standard error: one line rewritten on a terminal, and elsewhere plain lines, ever rarer. */
export class ProgressLine {
  private pause = process.stderr.isTTY ? TERMINAL_PAUSE_MS : FIRST_PLAIN_PAUSE_MS;
  private dueAt = performance.now() + this.pause;

  show(text: string): void {
    if (performance.now() < this.dueAt) return;
    if (process.stderr.isTTY) {
      process.stderr.write(`\r${fieldsWithin(text, (process.stderr.columns || 80) - 1)}\x1b[K`);
      lineIsOpen = true;
    } else {
      notify(text);
      this.pause = Math.min(1.3 * this.pause, LONGEST_PLAIN_PAUSE_MS);
    }
    this.dueAt = performance.now() + this.pause;
  }

  clear(): void {
    clearLine();
  }
}

/**
 * Runs `work` with a progress line, which says what it is `doing` and for how long until it shows something
 * itself.
 */
export function withProgressLine<Result>(
  doing: string,
  work: (show: (text: string) => void) => Promise<Result>,
): Promise<Result> {
  const line = new ProgressLine();
  const clock = setInterval(() => line.show(`${doing} | ${durationText(process.uptime())}`), 1000);
  return work((text) => {
    clearInterval(clock);
    line.show(text);
  }).finally(() => clearInterval(clock));
}

/** Runs `work` with a signal that the first Ctrl-C aborts. A second one ends the process at once. */
export async function interruptible<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  let firstAt = 0;
  const stop = () => {
    // npm passes on a Ctrl-C that the terminal has already delivered, so a quick repeat is the same one.
    if (controller.signal.aborted && performance.now() - firstAt > 500) process.exit(EXIT_CODES.stopped);
    firstAt ||= performance.now();
    controller.abort();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  try {
    return await work(controller.signal);
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
  }
}
