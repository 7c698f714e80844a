import { fromExact } from '../shared/kernel/exact/rational';
import { profileFromJson } from '../shared/profile/profile';
import { jobId } from '../shared/theorems/jobs/job-id';
import { runTask, sectionOf } from '../shared/theorems/jobs/tasks';
import { checkPlan } from '../shared/theorems/planning/plan';
import { Agenda } from '../shared/theorems/proofs/agenda';
import { enclosureAround } from '../shared/theorems/proofs/outline';
import { checkRequest } from '../shared/theorems/requests/request';
import { checkHeader } from '../shared/theorems/results/encode';
import { sweepResult } from '../shared/theorems/results/results';
import { sweepTable } from '../shared/theorems/results/sweep-table';

/** An outcome for a search that was not run. */
const pretended = ({ goal }, status = 'certified', area = '1') => ({
  status,
  floor: '1',
  threshold: goal.target,
  upperBound: goal.target,
  witness: { point: ['0'], area },
  leaves: 5,
  nodes: 9,
  seconds: 1,
  history: [],
});

const ran = new Map();
function outcomeOf(job) {
  if (job.kind === 'search') return pretended(job);
  if (!ran.has(job.id)) ran.set(job.id, runTask(job).outcome);
  return ran.get(job.id);
}

/** An agenda whose tasks are done, so that only searches are open. */
function planned(request) {
  const agenda = new Agenda(checkRequest(request));
  while (agenda.open[0].kind === 'task') agenda.finish(agenda.open[0].id, outcomeOf(agenda.open[0]));
  return agenda;
}

function finished(agenda) {
  while (agenda.open.length > 0) agenda.finish(agenda.open[0].id, outcomeOf(agenda.open[0]));
  return agenda.parts;
}

/** As a store might give it back. */
const withKeysReversed = (value) =>
  JSON.parse(JSON.stringify(value), (_, field) =>
    field?.constructor?.name === 'Object' ? Object.fromEntries(Object.entries(field).reverse()) : field,
  );

const AMBIDEXTROUS = { area: '1.8', ambidextrous: true };
const SWEEP = { enclose: '0.4', bend: '75,90' };

describe('an agenda', () => {
  test('opens the plan, then all its lemmas at once, and ends with their jobs in order', () => {
    expect(new Agenda(checkRequest(AMBIDEXTROUS)).open).toMatchObject([{ kind: 'task', name: 'plan' }]);
    const agenda = planned({ area: '1.72', ambidextrous: true });
    const searches = agenda.open;
    expect(searches.length).toBeGreaterThan(1);
    expect(searches.map(({ problem }) => problem)).toEqual(agenda.parts[0].plan.problems);

    for (const job of searches.toReversed()) agenda.finish(job.id, pretended(job));

    const [{ status, upperBound, assembly }] = agenda.parts;
    expect([status, upperBound, agenda.done]).toEqual(['certified', '43/25', searches.length + 1]);
    expect(assembly.sections).toEqual(searches.map(({ id }) => [id]));
    expect(assembly.header.lemmas).toMatchObject(searches.map((job) => sectionOf(job, pretended(job))));
    expect(checkHeader(assembly.header).statement).toBe(agenda.parts[0].statement);
  });

  test('is the same at every step when it is replayed from stored outcomes', () => {
    const order = checkRequest(SWEEP);
    const [agenda, outcomes] = [new Agenda(order), []];
    expect(agenda.open.map(({ name }) => name)).toEqual(['sofa', 'sofa']);
    while (agenda.open.length > 0) {
      const job = agenda.open.at(-1);
      expect(job.id).toMatch(/^[a-z]+-[0-9a-f]{20}$/);
      outcomes.unshift([job.id, outcomeOf(job)]);
      agenda.finish(...outcomes[0]);
      const { open, done, parts } = new Agenda(withKeysReversed(order), withKeysReversed(outcomes));
      expect({ open, done, parts }).toEqual({ open: agenda.open, done: agenda.done, parts: agenda.parts });
    }
    expect(agenda.parts.map(({ point, status }) => [point.bend, status])).toEqual([
      ['75', 'certified'],
      ['90', 'certified'],
    ]);
  });

  test.each([AMBIDEXTROUS, { area: '1.8', corridor: 'z' }, { area: '3.3', bend: 60 }])(
    'amends each refuted lemma of %j with another angle, and keeps the cover',
    (request) => {
      const agenda = planned(request);
      const searches = agenda.open;
      for (const job of searches) agenda.finish(job.id, pretended(job, 'refuted', '9'));

      const [{ status, plan, notices }] = finished(agenda);

      checkPlan(plan);
      expect([status, notices.length]).toEqual(['certified', searches.length]);
      expect(plan.problems.map(({ angles }) => angles.length)).toEqual(
        searches.map(({ problem }) => problem.angles.length + 1),
      );
    },
  );

  test('gives up the other lemmas of a given plan when one is false', () => {
    const agenda = planned({ plan: planned({ area: '1.72', ambidextrous: true }).parts[0].plan });
    const last = agenda.open.at(-1);
    agenda.finish(last.id, pretended(last, 'refuted', '9'));
    expect(agenda.open).toEqual([]);
    expect(agenda.parts[0]).toMatchObject({
      status: 'stopped',
      statement: expect.stringMatching(/not below 1\.72/),
    });
    expect(agenda.parts[0].assembly).toBeUndefined();
  });

  test("raises a scheme's area above a better witness", () => {
    const agenda = planned({ scheme: 5, gap: '0.01' });
    agenda.finish(agenda.open[0].id, pretended(agenda.open[0], 'refuted', '7'));
    expect(agenda.open[0].goal).toEqual({ target: '701/100' });
    agenda.finish(agenda.open[0].id, pretended(agenda.open[0], 'certified', '7'));
    expect(finished(agenda)).toMatchObject([{ status: 'certified', lowerBound: '7', upperBound: '701/100' }]);
  });

  test("begins a scheme's lemmas of a dozen hallways with the ladder", () => {
    const agenda = new Agenda(checkRequest({ scheme: 14 }));
    const look = { value: { witness: { point: ['0'], area: '23/10' } }, seconds: 1 };
    for (const { id } of agenda.open) agenda.finish(id, look);
    expect(agenda.parts[0].lemmas.at(-1).method).toBe('second-order');
  });

  test('refuses an enclosure that cannot be planned by its width, with a wider one', () => {
    const agenda = new Agenda(checkRequest({ enclose: '1e-6', bend: 10 }));
    agenda.finish(agenda.open[0].id, { value: { area: '15' }, seconds: 1 });
    agenda.finish(agenda.open[0].id, { failure: 'no lemma gives 15.000001', badInput: true });
    expect(agenda.parts[0].failure).toEqual({
      failure: expect.stringMatching(/width 0\.000001 .* try 0\.00001$/),
      badInput: true,
    });
  });

  test('claims nothing for a sofa that is too small', () => {
    const agenda = new Agenda(checkRequest({ atLeast: '2.2195' }));
    agenda.finish(agenda.open[0].id, { value: { area: '2219/1000' }, seconds: 1 });
    expect(agenda.parts).toMatchObject([
      { status: 'stopped', statement: expect.stringMatching(/no sofa of area 2\.2195 .* about 2\.2190\./) },
    ]);
    expect(agenda.parts[0].assembly ?? agenda.parts[0].lowerBound).toBeUndefined();
  });

  test('loses only its own bend to a failure, whose words stay in one cell of the table', () => {
    const agenda = new Agenda(checkRequest(SWEEP));
    agenda.finish(agenda.open[0].id, { failure: 'no "room",\nat all', badInput: false });

    const { status, bends } = sweepResult(finished(agenda));

    expect(status).toBe('stopped');
    expect(sweepTable(bends)).toMatch(
      /^bend,status,lowerBound,upperBound,certificate,statement\n75,failed,,,,"Nothing is proved\. Cause: no ""room"",\nat all"\n90,certified,2\.\d+,2\.\d+,bend-90\.sofa,Some .*\n$/,
    );
  });
});

describe('a lemma with many hallways', () => {
  const LOOK = { value: { witness: { point: ['0'], area: '2' }, summit: 2.125 }, seconds: 1 };
  function afterWitness(json, strategy = {}) {
    const agenda = new Agenda({ kind: 'profile', ...profileFromJson(json), strategy });
    if (agenda.open[0].kind === 'task') agenda.finish(agenda.open[0].id, LOOK);
    return agenda;
  }
  function failEveryRung(agenda) {
    while (agenda.open[0]?.name === 'rung')
      agenda.finish(agenda.open[0].id, { value: { leaves: 0 }, seconds: 1 });
    return agenda;
  }

  test("is left to the paper's method if that is asked for", () => {
    expect(afterWitness({ angles: '3:87:3', gap: 1 }, { method: 'paper' }).open).toMatchObject([
      { kind: 'search' },
    ]);
  });

  test('falls back on the chord search when the ladder is stuck', () => {
    const { open, parts } = failEveryRung(afterWitness({ angles: '3:87:3', target: 3 }));
    expect(open).toMatchObject([{ kind: 'search', goal: { target: '3' } }]);
    expect(parts[0].notices).toEqual([expect.stringMatching(/chord search takes over/)]);
  });

  test('stops, and claims nothing, when the ladder is stuck and no search can take it', () => {
    const { open, parts } = failEveryRung(afterWitness({ angles: '1:89:1', target: 3 }));
    expect([open, parts[0].status, parts[0].assembly]).toEqual([[], 'stopped', undefined]);
    // One hallway at 45° leaves 2√2.
    expect(fromExact(parts[0].upperBound).valueOf()).toBeCloseTo(2 * Math.SQRT2, 4);
  });

  test('aims a gap above its witness, or above the summit if nothing can close it', () => {
    const aimOf = (gap) => afterWitness({ angles: '1:89:1', gap }).open[0].input.target;
    expect(['1/4', '1/16'].map(aimOf)).toEqual(['9/4', '35/16']);
  });

  test('hands the bound that the ladder could prove to the chord search, which goes on to the gap', () => {
    const agenda = afterWitness({ angles: '3:87:3', gap: '1/16' });
    while (agenda.open[0].name === 'rung') {
      const [{ id, input }] = agenda.open;
      agenda.finish(id, { value: { leaves: input.kind === 'chords' ? 7 : 0 }, seconds: 1 });
    }
    expect(agenda.open).toMatchObject([
      { kind: 'search', goal: { gap: '1/16' }, after: { upperBound: '35/16', leaves: 0 } },
    ]);
  });
});

test("a job's id depends on all its input, and reads what jobs share only once", () => {
  let reads = 0;
  const angles = Array.from({ length: 100 }, (_, index) => [index, 1, 2]);
  const problem = {
    get angles() {
      reads++;
      return angles;
    },
    note: 'x'.repeat(300),
  };
  const ids = Array.from({ length: 50 }, (_, fact) => jobId('rung', { problem, fact }));
  expect([new Set(ids).size, reads]).toEqual([50, 1]);
  expect(jobId('rung', { fact: 0, problem: { ...problem }, absent: undefined })).toBe(ids[0]);
  expect(jobId('rung', { fact: 0, problem: { ...problem, angles: angles.with(99, [99, 1, 3]) } })).not.toBe(
    ids[0],
  );
});

test.each(['1/100', '1/1000', '1/3', '7/1000000', '5'])(
  'an enclosure of width %s holds its sofa, and wastes little of the width',
  (width) => {
    const sofa = fromExact('2219461234/1000000000');
    const { atLeast, area } = enclosureAround(sofa.toFraction(), width);
    expect(fromExact(atLeast).lte(sofa)).toBe(true);
    expect(fromExact(area).sub(fromExact(atLeast)).lte(fromExact(width))).toBe(true);
    expect(fromExact(area).sub(sofa).div(fromExact(width)).valueOf()).toBeGreaterThan(0.95);
  },
);
