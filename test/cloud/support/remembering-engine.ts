import { ENGINE, type Engine } from '../../../shared/cloud/engine/engine';

const answers = new Map<string, unknown>();

const keyOf = (value: unknown) =>
  Array.isArray(value)
    ? value
        .map((part) =>
          part instanceof Uint8Array ? Buffer.from(part).toString('latin1') : JSON.stringify(part),
        )
        .join()
    : JSON.stringify(value);

function remembered(name: keyof Engine, essence = (...args) => args) {
  return (...args) => {
    const key = name + keyOf(essence(...args));
    if (!answers.has(key)) answers.set(key, (ENGINE[name] as (...args) => unknown)(...args));
    return answers.get(key);
  };
}

/** The real engine, but each pure call is made once for all schedules. A rejection is never remembered. */
export const REMEMBERING_ENGINE = {
  ...ENGINE,
  beginSearch: remembered('beginSearch'),
  step: remembered('step'),
  estimateTree: remembered('estimateTree'),
  runTask: remembered('runTask', ({ id }) => [id]),
  checkStep: remembered('checkStep', ({ job, boxes }, { piece, threshold, open }) => [
    job,
    boxes,
    piece,
    threshold,
    open,
  ]),
  checkTask: remembered('checkTask', ({ id }, outcome, piece) => [id, outcome, piece]),
} as Engine;
