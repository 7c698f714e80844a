import { documentText } from './decode';
import { parseJson } from './json';
import { type Profile, profileFromJson } from './profile';
import { profileFromSofaBounds } from './sofabounds';

/**
 * Reads a profile file of either kind.
 * @throws InputError naming the line or field at fault.
 */
export function parseProfile(bytes: Uint8Array): Profile {
  const text = documentText(bytes, 'profile');
  // A comment above JSON must not make it look like a SofaBounds profile.
  const first = text.split('\n').find((line) => !/^ *(#|\/\/|$)/.test(line));
  return /^ *([{[]|\/\*)/.test(first ?? '')
    ? profileFromJson(parseJson(text, ['target', 'gap', 'exitwidth', 'sin', 'cos']))
    : profileFromSofaBounds(text);
}
