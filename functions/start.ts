import { resumeRun, startRun } from '../shared/cloud/control/start-run';
import type { Turn, Watch } from '../shared/cloud/control/turn';
import { parseExecutionInput } from '../shared/cloud/input';
import { readRun } from '../shared/cloud/ledger/runs';
import type { Services } from '../shared/cloud/services';
import { MissingObject } from '../shared/cloud/stores';
import { decodeText } from '../shared/profile/decode';
import { InputError, within } from '../shared/profile/errors';
import { parseJson } from '../shared/profile/json';

interface StartEvent {
  input: unknown;
  executionArn: string;
}

/** An input that is too large for Step Functions. */
async function readStoredInput(key: string, { bucket }: Services) {
  const bytes = await bucket.get(key).catch((error) => {
    throw error instanceof MissingObject ? new InputError(`inputKey: ${error.message}`) : error;
  });
  const request = within(key, () => parseExecutionInput(parseJson(decodeText(bytes), ['target', 'gap'])));
  if ('tuning' in request) return request;
  throw new InputError(`${key}: expected a profile or {"prove": REQUEST}`);
}

async function takeOn(
  { input, executionArn: owner }: StartEvent,
  services: Services,
): Promise<Omit<Watch, 'checks'>> {
  const given = parseExecutionInput(input);
  if ('continue' in given) {
    await readRun(services.table, given.continue.runId);
    return { ...given.continue, isContinued: true };
  }
  const request = 'inputKey' in given ? await readStoredInput(given.inputKey, services) : given;
  const run = await ('resume' in request
    ? resumeRun(services, owner, request.resume, request.budget)
    : startRun(services, owner, request));
  services.log({ event: 'resume' in request ? 'RunResumed' : 'RunStarted', runId: run.id, message: owner });
  return { runId: run.id, owner };
}

/** Starts, resumes or continues a run. Bad input is an answer, not an error, so that it is never retried. */
export async function start(event: StartEvent, services: Services): Promise<Turn> {
  try {
    return { next: 'wait', watch: { ...(await takeOn(event, services)), checks: 0 }, waitSeconds: 1 };
  } catch (error) {
    if (error instanceof InputError) return { next: 'fail', error: error.name, cause: error.message };
    throw error;
  }
}
