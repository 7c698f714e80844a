import { type Command, Option } from 'commander';
import { fromExact } from '../../shared/kernel/exact/rational';
import { type Box, pointBox } from '../../shared/kernel/geometry/region';
import {
  hallwayCount,
  MAX_TREE_HALLWAYS,
  type Problem,
  problemText,
} from '../../shared/kernel/problem/problem';
import { checkOutput, writeFileWhole } from '../../shared/local/files';
import { isCertificate } from '../../shared/local/is-certificate';
import { loadProfile } from '../../shared/local/load-profile';
import { formatOf } from '../../shared/local/output-format';
import { inputName, readAs } from '../../shared/local/read-input';
import type { TimeLimit } from '../../shared/local/time-limit';
import {
  certificatePicture,
  PICTURE_FORMATS,
  type Picture,
  type PictureFormat,
  scenePicture,
} from '../../shared/pictures/picture';
import { Scene } from '../../shared/pictures/shape';
import { parseBox } from '../../shared/profile/box';
import { decodeText } from '../../shared/profile/decode';
import { InputError, within } from '../../shared/profile/errors';
import { parseJson } from '../../shared/profile/json';
import { parseRational } from '../../shared/profile/number';
import { type Profile, profileFromJson, roundedForBoxes } from '../../shared/profile/profile';
import { areRoundings } from '../../shared/profile/typed-problem';
import { firstLookAt } from '../../shared/theorems/jobs/first-look';
import { addCheckFlags, type CheckFlags, timeLimited, verifyWithProgress } from '../checking';
import { EXIT_CODES, notify, print } from '../terminal';

interface PictureFlags extends CheckFlags {
  point?: string;
  box?: string;
  witness?: string;
  out: string;
}

/** Beyond this, pixels cannot tell the strip from a line. */
const FARTHEST = 1e6;

function parsePoint(problem: Problem, values: unknown, field: string): Box {
  const dimension = 2 * hallwayCount(problem);
  if (
    !Array.isArray(values) ||
    values.length !== dimension ||
    values.some((value) => typeof value !== 'string')
  )
    throw new InputError(`${field}: expected ${dimension} numbers, u and v for each hallway`);
  return pointBox(values.map((value, index) => parseRational(value, `${field}[${index}]`)));
}

interface Placing {
  problem: Problem;
  box: Box;
}

function witnessIn(text: string, profile: Profile): Placing {
  const result: { problem?: unknown; witness?: unknown } = parseJson(text, ['witness']) ?? {};
  const { problem } = result.problem === undefined ? profile : profileFromJson(result.problem);
  if (!areRoundings(profile.problem, problem, profile.typed?.problem))
    throw new InputError(`the witness is for other angles: ${problemText(problem)}`);
  return { problem, box: parsePoint(problem, result.witness, 'witness') };
}

function boxOf(problem: Problem, { point, box }: PictureFlags, limit: TimeLimit): Box {
  if (point !== undefined) return parsePoint(problem, point.match(/[^\s,"[\]]+/g), 'point');
  if (box === undefined)
    return pointBox(limit.compute(() => firstLookAt(problem)).witness.point.map(fromExact));
  if (hallwayCount(problem) > MAX_TREE_HALLWAYS)
    throw new InputError(`--box is for at most ${MAX_TREE_HALLWAYS} hallways; give --point or --witness`);
  const line = within('box', () => parseJson(`{"box":${box}}`, ['box']));
  return parseBox(problem, (line as { box: unknown }).box);
}

async function profilePicture(
  source: string,
  flags: PictureFlags,
  format: PictureFormat,
  limit: TimeLimit,
): Promise<Picture> {
  const { witness } = flags;
  const loaded = await limit.wait(() => loadProfile(source));
  // A point or a box is drawn for the triples of `sofa eval`, and a witness for its own.
  const profile = (flags.point ?? flags.box) === undefined ? loaded : roundedForBoxes(loaded);
  for (const notice of witness === undefined ? profile.notices : (profile.warnings ?? [])) notify(notice);
  const { problem, box } =
    witness === undefined
      ? { problem: profile.problem, box: boxOf(profile.problem, flags, limit) }
      : await limit.wait(() => readAs('result', witness, (bytes) => witnessIn(decodeText(bytes), profile)));
  if (box.flat().some((end) => end.abs().gt(FARTHEST)))
    throw new InputError(`to be drawn, a coordinate must lie between -${FARTHEST} and ${FARTHEST}`);
  return limit.compute(() => scenePicture(new Scene(problem, box), format));
}

/** @returns nothing if the certificate is invalid. */
async function checkedPicture(
  source: string,
  flags: PictureFlags,
  format: PictureFormat,
  limit: TimeLimit,
): Promise<Picture | undefined> {
  if ((flags.point ?? flags.box ?? flags.witness) !== undefined)
    throw new InputError(
      `--point, --box and --witness need a profile, and ${inputName(source)} is a certificate`,
    );
  const verdict = await verifyWithProgress(source, flags.workers, limit);
  if (!verdict.valid) {
    print(`Invalid: ${verdict.reason}`, 'No picture was written.');
    process.exitCode = EXIT_CODES.invalid;
    return undefined;
  }
  const picture = limit.compute(() => certificatePicture(verdict, format));
  print(`Valid: ${verdict.statement}`);
  if (!picture) throw new InputError(`${inputName(source)} holds no sofa and records no shape to draw`);
  return picture;
}

async function draw(source: string, flags: PictureFlags, limit: TimeLimit): Promise<void> {
  if (source === '-' && flags.witness === '-')
    throw new InputError('the profile and the witness cannot both be standard input');
  await checkOutput(flags.out, source, flags.witness);
  const format = formatOf(flags.out, PICTURE_FORMATS);
  const pictureOf = (await limit.wait(() => isCertificate(source))) ? checkedPicture : profilePicture;
  const picture = await pictureOf(source, flags, format, limit);
  if (!picture) return;
  await writeFileWhole(flags.out, picture.file);
  print(`${format === 'svg' ? 'Picture' : 'Vertices'} written to ${flags.out}: ${picture.summary}`);
}

export function addPictureCommand(program: Command): void {
  const command = program
    .command('picture')
    .summary('draw a moving sofa, or a shape among its hallways')
    .description(
      'Check a certificate and draw its sofa in motion, or its best shape. For a profile, draw a point, a box, or the best shape that a short climb finds.',
    )
    .argument(
      '<source>',
      'a certificate, a JSON or SofaBounds profile, - for standard input, or a built-in name',
    )
    .addOption(new Option('--point <numbers>', 'u₁,v₁,u₂,… as decimals or fractions').conflicts('box'))
    .addOption(new Option('--box <json>', '[["lo","hi"], …], as in sofa eval').conflicts('witness'))
    .addOption(new Option('--witness <file>', 'the output of sofa run --json').conflicts('point'))
    .requiredOption('--out <file>', 'write a .svg picture here, or the vertices as .csv or .txt');
  addCheckFlags(command).action(timeLimited(draw));
}
