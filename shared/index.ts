import { type Evaluation, evaluateBox } from './kernel/geometry/evaluate';
import {
  certificateSource,
  checkOptions,
  keysIn,
  refuseMisplaced,
  requestAndOptions,
  withoutUrl,
} from './local/arguments';
import { proveBest } from './local/best';
import { type CarveOptions, type CarveResult, carveOrderOf, carveSofa } from './local/carve';
import { type AnyEstimate, type Estimate, type EstimateOptions, estimateChecked } from './local/estimate';
import { type ExportOptions, type ExportResult, exportSource } from './local/export';
import { refuseOverwrite } from './local/files';
import { type FitOptions, type FitResult, fitOutline } from './local/fit';
import { fitOrderOf } from './local/fit-arguments';
import type { FitShape } from './local/fit-request';
import type { MotionSource } from './local/load-motion';
import type { OutlineSource } from './local/load-outline';
import { loadProfile } from './local/load-profile';
import { type ProveOptions, type ProveResult, proveChecked } from './local/prove';
import type { EnclosureResult, LowerResult, Many, One, SweepResult, UpperResult } from './local/result-types';
import { type RunOptions, type RunResult, runProfile } from './local/run';
import { type FullVerdict, fullVerdict } from './local/verdict';
import type { VerifyOptions } from './local/verify';
import { verifyPacked } from './local/verify-packed';
import { parseBox } from './profile/box';
import { BUILT_IN_NAMES, builtInProfile } from './profile/built-in';
import { InputError } from './profile/errors';
import { warn } from './profile/keys';
import { type GoalOverrides, type OverridesInput, withOverrides } from './profile/overrides';
import {
  demandFewHallways,
  PROFILE_KEYS,
  type ProfileInput,
  type ProfileJson,
  profileFromJson,
  roundedForBoxes,
} from './profile/profile';
import type { AngleJson } from './profile/typed-angle';
import type { Numeral, OneCorner, Turns } from './theorems/requests/course';
import {
  asksForBest,
  type BestProofRequest,
  checkBestRequest,
  checkRequest,
  type ProofRequest,
} from './theorems/requests/request';

/** An exact rational as text, "p/q" or "p". */
export type Exact = string;
export type { Triple } from './kernel/problem/angle';
export type { Problem } from './kernel/problem/problem';
export type { BendResult, LemmaResult, ProveProgress } from './local/prove';
export type { Progress } from './local/search';
export { TimeLimitError } from './local/time-limit';
export type { VerifyProgress } from './local/verify';
export { decimalAbove, decimalBelow } from './profile/decimals';
export { InputError } from './profile/errors';
export type { Plan } from './theorems/planning/plan';
export type {
  AngleJson,
  AnyEstimate,
  BestProofRequest,
  CarveOptions,
  CarveResult,
  EnclosureResult,
  Estimate,
  EstimateOptions,
  Evaluation,
  ExportOptions,
  ExportResult,
  FitOptions,
  FitResult,
  FullVerdict as VerifyResult,
  GoalOverrides,
  LowerResult,
  MotionSource,
  ProfileInput,
  ProfileJson,
  ProofRequest,
  ProveOptions,
  ProveResult,
  RunOptions,
  RunResult,
  SweepResult,
  UpperResult,
  VerifyOptions,
};

/**
 * A lower bound has no plan, and an enclosure may be a sweep, which has many. A request of unknown kind is
 * typed as having one, so that programs which predate those kinds still compile.
 */
type EstimateOf<Request> = [Request] extends [{ atLeast: unknown } | { enclose: unknown }]
  ? AnyEstimate
  : Estimate;

const PROBLEM_KEYS = ['angles', 'mirroredAngles', 'final', 'bend', 'exitWidth'];

/**
 * Γ, the total area and the midpoint's g for a box, exactly.
 * @param profile A profile, its list of angles, or a built-in name.
 * @param box An interval for each of u₁, v₁, u₂, …; mirrored hallways last.
 * @throws InputError naming the field at fault.
 */
export function evaluate(
  profile: ProfileInput | readonly AngleJson[] | string,
  box: readonly (readonly (string | number)[])[],
): Evaluation {
  const checked = typeof profile === 'string' ? builtInProfile(profile) : profileFromJson(profile);
  if (!checked) throw new InputError(`profile: expected an object, or one of ${BUILT_IN_NAMES.join(', ')}`);
  const { problem, warnings = [] } = roundedForBoxes(checked);
  for (const warning of warnings) warn(warning);
  demandFewHallways(problem, 'evaluate');
  return evaluateBox(problem, parseBox(problem, box));
}

/**
 * Proves G ≤ target, or encloses G within a gap. With neither, tightens both bounds until stopped.
 * @param profile A profile, its list of angles, a path, a file URL or a built-in name.
 * @throws InputError before any search if the profile or an option is unusable.
 */
export async function run(
  profile: ProfileInput | readonly AngleJson[] | string | URL,
  options: RunOptions & OverridesInput = {},
): Promise<RunResult> {
  refuseMisplaced(PROBLEM_KEYS, profile, options);
  const known = checkOptions('run', options, keysIn(profile, PROFILE_KEYS));
  const source = withoutUrl(profile);
  const checked = typeof source === 'string' ? await loadProfile(source) : profileFromJson(source);
  if (typeof source === 'string' && known.out !== undefined) await refuseOverwrite(known.out, source);
  const overridden = withOverrides(checked, known);
  const { notices, warnings = [] } = overridden;
  for (const notice of known.onNotice ? notices : warnings) (known.onNotice ?? warn)(notice);
  return runProfile(overridden, known);
}

/**
 * Plans a theorem, proves it, and writes one certificate, or for a sweep one for each corridor.
 * @throws InputError before any search if the claim is known to be false or out of reach, or an option is
 * unusable.
 */
export function prove(
  request: { enclose: Numeral } & Turns &
    ({ bend: Many; exitWidth?: Numeral | Many } | { bend?: Numeral; exitWidth: Many }),
  options?: ProveOptions,
): Promise<SweepResult>;
export function prove(
  request:
    | BestProofRequest
    | ({ enclose: Numeral; bend?: One; exitWidth?: One } & Turns)
    | ({ area: Numeral; atLeast: Numeral } & Turns & OneCorner)
    | { scheme: number; gap?: Numeral },
  options?: ProveOptions,
): Promise<EnclosureResult>;
export function prove(
  request: { area: Numeral } & Turns & OneCorner,
  options?: ProveOptions,
): Promise<UpperResult>;
export function prove(
  request: { atLeast: Numeral } & Turns & OneCorner,
  options?: ProveOptions,
): Promise<LowerResult>;
export function prove(request: ProofRequest | BestProofRequest, options?: ProveOptions): Promise<ProveResult>;
export async function prove(
  asked: ProofRequest | BestProofRequest,
  given: ProveOptions = {},
): Promise<ProveResult> {
  const { request, options } = requestAndOptions('prove', asked, given);
  return asksForBest(request)
    ? proveBest(checkBestRequest(request, options), options)
    : proveChecked(checkRequest(request, options), options);
}

/**
 * Plans a proof and estimates its cost, without running it.
 * @throws InputError if the claim is known to be false or is out of reach, and TimeLimitError after
 * `maxSeconds`.
 */
export async function estimate<Request extends ProofRequest>(
  asked: Request,
  given: EstimateOptions = {},
): Promise<EstimateOf<Request>> {
  const { request, options } = requestAndOptions('estimate', asked, given);
  return estimateChecked(checkRequest(request, options), options) as Promise<EstimateOf<Request>>;
}

/**
 * Proves whether an outline gets through a corridor, and encloses the largest scale at which it does.
 * @param outline Its vertices, its file, or a request such as `{ rectangle: '2.1x0.45', width: 0.9 }`.
 * @throws InputError before any search if the outline, the corridor or an option is unusable, and
 * TimeLimitError after `maxSeconds`.
 */
export async function fit(
  outline: OutlineSource | (FitShape & FitOptions),
  options: FitOptions = {},
): Promise<FitResult> {
  return (await fitOutline(fitOrderOf(outline, options))).result;
}

/**
 * Carves the largest sofa that a motion carries, and certifies its area.
 * @param motion Its rows, or its file.
 * @throws InputError if the motion, the corridor or an option is unusable, or if the rows carry no sofa or could
 * mean two; and TimeLimitError after `maxSeconds`.
 */
export async function carve(motion: MotionSource, options: CarveOptions = {}): Promise<CarveResult> {
  return (await carveSofa(motion, carveOrderOf(options))).result;
}

/**
 * Checks a certificate on all cores.
 * @param source Its bytes, its path, a file URL, or `-` for standard input. It may be gzipped.
 * @throws InputError if the file cannot be read, and TimeLimitError after `maxSeconds`.
 */
export async function verify(
  source: string | URL | Uint8Array | ArrayBuffer,
  options: VerifyOptions = {},
): Promise<FullVerdict> {
  return fullVerdict(await verifyPacked(certificateSource(source), checkOptions('verify', options)));
}

/**
 * Checks a certificate, and gives its outline or its motion as the text of a file, which `out` also writes.
 * @param source As for {@link verify}.
 * @throws InputError if the certificate is invalid or holds no sofa, and TimeLimitError after `maxSeconds`.
 */
export async function exportCertificate(
  source: string | URL | Uint8Array | ArrayBuffer,
  options: ExportOptions = {},
): Promise<ExportResult> {
  return exportSource(certificateSource(source), checkOptions('export', options));
}

// The command's own name is a reserved word, so it serves only as a property or under another name.
export { exportCertificate as export };
