import { createInterface } from 'node:readline';
import { readLines } from '../../shared/local/read-input';
import { tidyText } from '../../shared/profile/decode';

/** Where the shell's lines come from, and how output shares the screen with the prompt. */
export interface Screen {
  /** Shows the prompt before each line. */
  lines(): AsyncIterable<string>;
  /** Runs `write` so that what it prints does not mix with a waiting prompt. */
  above(write: () => void): void;
}

const REFRESH_MS = 500;

export const printable = (text: string): string => text.replace(/\p{Cc}/gu, '?');

/** Line editing and history, under a prompt that keeps up with the run. */
export function terminalScreen(prompt: () => string): Screen {
  const editor = createInterface({ input: process.stdin, output: process.stdout, historySize: 500 });
  let [isOpen, isWaiting] = [true, false];
  const show = () => {
    editor.setPrompt(prompt());
    editor.prompt(true);
  };
  const above = (write: () => void) => {
    if (isWaiting) process.stdout.write('\r\x1b[K');
    write();
    if (isWaiting) show();
  };
  editor.on('line', () => {
    isWaiting = false;
  });
  editor.on('close', () => {
    if (isWaiting) process.stdout.write('\n');
    isWaiting = isOpen = false;
  });
  editor.on('SIGINT', () => {
    // In raw mode Ctrl-C is only a key. It drops the line being typed, and is passed on.
    editor.write(null, { ctrl: true, name: 'e' });
    editor.write(null, { ctrl: true, name: 'u' });
    process.emit('SIGINT');
  });
  return {
    above,
    async *lines() {
      const refresh = setInterval(() => isWaiting && prompt() !== editor.getPrompt() && show(), REFRESH_MS);
      const typed = editor[Symbol.asyncIterator]();
      try {
        for (;;) {
          isWaiting = isOpen;
          if (isOpen) show();
          const { done, value } = await typed.next();
          // A line that was typed ahead leaves its prompt empty.
          if (isWaiting) process.stdout.write('\r\x1b[K');
          isWaiting = false;
          if (done) return;
          editor.setPrompt('');
          yield tidyText(value);
        }
      } finally {
        clearInterval(refresh);
        editor.close();
      }
    },
  };
}

/** Repeats each line after its prompt, so that the output reads as a transcript. */
export function pipedScreen(prompt: () => string): Screen {
  let isWaiting = false;
  const show = () => {
    process.stdout.write(prompt());
    isWaiting = true;
  };
  const endLine = (text: string) => {
    if (isWaiting) process.stdout.write(`${text}\n`);
    isWaiting = false;
  };
  return {
    above(write) {
      const wasWaiting = isWaiting;
      endLine('');
      write();
      if (wasWaiting) show();
    },
    async *lines() {
      try {
        show();
        for await (const line of readLines('-')) {
          if (line.trim() === '') continue;
          endLine(printable(line));
          yield line;
          show();
        }
      } finally {
        endLine('');
      }
    },
  };
}
