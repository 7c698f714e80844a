import { z } from 'zod';
import type { Strategy } from '../search/types';
import { InputError } from './errors';
import { parseWith } from './fields';
import {
  demandFitsMethod,
  GOAL_FIELDS,
  goalFrom,
  type Profile,
  roundedForGoal,
  type StrategyInput,
  strategyFrom,
  toleranceFrom,
} from './profile';

/** Settings that take the place of a profile's own. A target or a gap replaces either. */
export interface GoalOverrides extends Partial<Strategy> {
  target?: string | number;
  gap?: string | number;
  /** How far, in degrees, a triple may lie from the degrees for which it stands. */
  angleTolerance?: string | number;
}

export type OverridesInput = StrategyInput & Pick<GoalOverrides, 'target' | 'gap' | 'angleTolerance'>;

/** @throws InputError naming the setting at fault. */
export function withOverrides(profile: Profile, overrides: OverridesInput): Profile {
  const given = parseWith(z.object(GOAL_FIELDS), overrides, 'options');
  const goal = goalFrom(given.target, given.gap) ?? profile.goal;
  const strategy = { ...profile.strategy, ...strategyFrom(given) };
  demandFitsMethod(profile.problem, strategy.method);
  if (strategy.method !== 'paper' && (given.priority ?? given.split) !== undefined)
    throw new InputError('priority and split are settings of the paper method; choose that method too');
  const { typed } = profile;
  const tolerance = toleranceFrom(given.angleTolerance) ?? typed?.tolerance;
  const overridden = { ...profile, goal, strategy };
  return typed ? roundedForGoal({ ...overridden, typed: { ...typed, tolerance } }) : overridden;
}
