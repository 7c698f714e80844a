import { stat } from 'node:fs/promises';
import { quote } from '../kernel/quote';
import { BUILT_IN_NAMES, builtInProfile } from '../profile/built-in';
import { documentText } from '../profile/decode';
import { InputError } from '../profile/errors';
import type { OnNotice } from '../profile/fields';
import { parseJson } from '../profile/json';
import { parseProfile } from '../profile/parse';
import type { Profile } from '../profile/profile';
import { EXACT_KEYS, type Plan, planFromJson } from '../theorems/planning/plan';
import { readAs } from './read-input';

/**
 * Reads a profile from a file, from standard input for `-`, or by a built-in name. A file wins over a name.
 * @throws InputError naming the file, and the line or field at fault.
 */
export async function loadProfile(source: string): Promise<Profile> {
  const found = await stat(source).catch(() => undefined);
  if (source !== '-' && (!found || found.isDirectory())) {
    const builtIn = builtInProfile(source);
    if (builtIn) return builtIn;
    throw new InputError(
      `no profile file at ${quote(source, 300)}, nor is it a built-in name (${BUILT_IN_NAMES.join(', ')})`,
    );
  }
  return readAs('profile', source, parseProfile);
}

/**
 * Reads a plan from a file, or from standard input for `-`.
 * @throws InputError naming the file, and the field at fault.
 */
export function loadPlan(source: string, onNotice?: OnNotice): Promise<Plan> {
  return readAs('plan', source, (bytes) =>
    planFromJson(
      parseJson(
        documentText(bytes, 'plan'),
        EXACT_KEYS.map((key) => key.toLowerCase()),
      ),
      onNotice,
    ),
  );
}
