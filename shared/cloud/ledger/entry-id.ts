// An entry is named by the object that says what it is to do, and its place in that object: `ATTEMPT.2`.
// So two deliveries of one message never give their children the same names.

export const ENTRY_KINDS = ['batch', 'job', 'part'] as const;
export type EntryKind = (typeof ENTRY_KINDS)[number];

export const ENTRY_ID = /^[a-z0-9]{1,32}\.\d{1,4}$/;

export function entryIdOf(attempt: string, index: number): string {
  return `${attempt}.${index}`;
}

export function entryIdsOf(attempt: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => entryIdOf(attempt, index));
}

export function originOf(entryId: string): { attempt: string; index: number } {
  const [attempt, index] = entryId.split('.');
  return { attempt, index: Number(index) };
}
