import { keepingCost } from '../../shared/theorems/jobs/cost';
import { countText } from '../format';

export function dollarsText(dollars: number): string {
  if (dollars < 0.01) return 'under $0.01';
  return `about $${dollars < 100 ? dollars.toFixed(2) : countText(dollars)}`;
}

/** What pieces of this size cost once they are made. Scratch objects are stored, but never downloaded. */
export function keepingText(bytes: number, scratchBytes = 0): string {
  const { storageDollarsPerMonth } = keepingCost(bytes + scratchBytes);
  const { downloadDollars } = keepingCost(bytes);
  return `${dollarsText(storageDollarsPerMonth)} a month to store, ${dollarsText(downloadDollars)} to download`;
}
