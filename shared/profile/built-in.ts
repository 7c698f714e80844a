import ambidextrousTwo from '../../profiles/ambidextrous-two.json';
import threeAngles from '../../profiles/example-30-45-60.json';
import oneAngle from '../../profiles/example-45.json';
import bound1 from '../../profiles/thm9-bound1.json';
import bound2 from '../../profiles/thm9-bound2.json';
import bound3 from '../../profiles/thm9-bound3.json';
import bound4 from '../../profiles/thm9-bound4.json';
import { type Profile, profileFromJson } from './profile';

const BUILT_IN = new Map<string, unknown>([
  ['example-45', oneAngle],
  ['example-30-45-60', threeAngles],
  ['thm9-bound1', bound1],
  ['thm9-bound2', bound2],
  ['thm9-bound3', bound3],
  ['thm9-bound4', bound4],
  ['ambidextrous-two', ambidextrousTwo],
]);

export const BUILT_IN_NAMES = [...BUILT_IN.keys()];

export function builtInProfile(name: string): Profile | undefined {
  const json = BUILT_IN.get(name.trim().toLowerCase());
  return json ? profileFromJson(json) : undefined;
}
