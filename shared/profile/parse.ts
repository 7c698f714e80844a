import { InputError } from '../errors';
import { decodeText } from './decode';
import { parseJson } from './json';
import { type Profile, profileFromJson } from './profile';
import { profileFromSofaBounds } from './sofabounds';

/**
 * Reads a profile file of either kind.
 * @throws InputError naming the line or field at fault.
 */
export function parseProfile(bytes: Uint8Array): Profile {
  const text = decodeText(bytes);
  if (text.trim() === '') throw new InputError('the profile is empty');
  return /^\s*[{[]/.test(text)
    ? profileFromJson(parseJson(text, ['target', 'gap']))
    : profileFromSofaBounds(text);
}
