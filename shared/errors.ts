/** The user's input cannot be used. The message names the cause. */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Quotes a user's text for a message: short, on one line, and free of terminal controls. */
export function quote(value: unknown): string {
  const text = JSON.stringify(value) ?? String(value);
  const printable = text.replace(/[\p{Cc}\p{Cf}]/gu, '?');
  return printable.length > 60 ? `${printable.slice(0, 57)}...` : printable;
}
