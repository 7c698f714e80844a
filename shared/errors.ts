/** The user's input cannot be used. The message names the cause. */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Quotes a user's text for a message: short, on one line, and free of terminal controls. */
export function quote(value: unknown, longest = 60): string {
  const text = JSON.stringify(value) ?? String(value);
  const printable = text.replace(/[\p{Cc}\p{Cf}]/gu, '?');
  return printable.length > longest ? `${printable.slice(0, longest - 4)}..."` : printable;
}

/** Runs `read`, and puts `place` (a file, a line) before the message of any InputError from it. */
export function within<Result>(place: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}
