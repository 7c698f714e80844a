import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { angleFault, degreesOf } from '../shared/kernel/problem/angle';
import { BUILT_IN_NAMES, builtInProfile } from '../shared/profile/built-in';
import { InputError } from '../shared/profile/errors';
import { parseProfile } from '../shared/profile/parse';
import { roundedSimply } from '../shared/profile/profile';
import { writeSofaBounds } from '../shared/profile/sofabounds-writer';
import { FIXTURES, scratch, sofa } from './support';

const sample = (extension) => readFileSync(join(FIXTURES, `profiles/version-1.${extension}`), 'utf8');
function parse(text) {
  const { problem, goal, strategy, budget, reportEvery, notices } = parseProfile(Buffer.from(text));
  return { problem, goal, strategy, budget, reportEvery, notices };
}
const parseSimply = (text) => roundedSimply(parseProfile(Buffer.from(text)));
const degrees = (count) => Array.from({ length: count }, (_, index) => index + 10);
/** Triples as JSON, which the formatter would spread over many lines. */
const triples = (text) => JSON.parse(`[${text}]`);

function expectRefusal(text, reason) {
  expect(() => parse(text)).toThrow(InputError);
  expect(() => parse(text)).toThrow(reason);
}

describe('the stored samples of version 1', () => {
  const final = { min: [56, 33, 65], max: [24, 7, 25] };

  test('JSON', () => {
    expect(parse(sample('json'))).toEqual({
      problem: { angles: triples('[7,24,25],[33,56,65],[696,697,985]'), mirroredAngles: [[3, 4, 5]], final },
      goal: { target: '221/100' },
      strategy: { method: 'paper', priority: 'total', split: 'longest' },
      budget: { seconds: 60, batches: 100, dollars: 2.5 },
      notices: ['angles[2]: 45° is taken as (696,697,985) = 44.959°'],
    });
  });

  test('SofaBounds', () => {
    expect(parse(sample('txt'))).toEqual({
      problem: { angles: triples('[7,24,25],[33,56,65]'), mirroredAngles: [], final },
      strategy: {},
      budget: {},
      reportEvery: { sec: 5, iter: 0, jump: 0.01 },
      notices: [],
    });
  });
});

describe.each(['json', 'txt'])('a .%s profile reads the same with', (extension) => {
  const text = sample(extension);
  test.each([
    ['a BOM', `\ufeff${text}`],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16LE and no BOM', Buffer.from(text, 'utf16le')],
    ['UTF-16BE and no BOM', Buffer.from(text, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(text, 'latin1')],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['capitals', text.toUpperCase()],
    ['stray spaces', `\n ${text.replaceAll(' ', ' \t ').replaceAll('\n', ' \n\n').replaceAll('"', ' " ')}`],
    ['no-break spaces', text.replaceAll(' ', '\u00a0')],
    ['no last line end', text.trimEnd()],
    ['a DOS end mark', `${text}\x1a`],
  ])('%s', (_change, variant) => {
    expect(parse(variant)).toEqual(parse(text));
  });
});

describe('JSON', () => {
  test.each([
    ['"2.37"', '237/100'],
    ['"474/200"', '237/100'],
    ['2.37', '237/100'],
    ['237e-2', '237/100'],
    ['2.00000000000000000001', '200000000000000000001/100000000000000000000'],
  ])('the target %s is read exactly', (written, target) => {
    expect(parse(`{"angles":[[3,4,5]],"target":${written}}`).goal).toEqual({ target });
  });

  test('degrees become a Pythagorean triple within 0.05°, which is announced', () => {
    for (const wanted of [0.1, 0.5, 1, 15, 30, 44.99, 60, 81.203, 89.9]) {
      const { problem, notices } = parse(`{"angles":["${wanted}°"],"final":{"max":90}}`);
      expect(angleFault(problem.angles[0], false)).toBeUndefined();
      expect(Math.abs(degreesOf(problem.angles[0]) - wanted)).toBeLessThanOrEqual(0.05);
      expect(notices.at(-1)).toContain(`(${problem.angles[0]})`);
    }
  });

  test.each([
    '// "mine\n{"angles":[30,45], // 60\n"target":2.9}',
    '/* "gap": 1,\n */ {"angles":[30,/* 40, */45],"target":2.9} # it\'s 5" wide',
    '{"angles":[30,45,],"target":2.9, /* last */\n}',
    '{"comment":"see http://a/*b, \\"c\\" #1,]\\\\","angles":[30,45],"Remarks":["*/"],"target":2.9}',
    '{"//":"a","angles":[30,45],"//":"b","target":2.9,"final":{"_comment":1},"budget":{"note":""}}',
  ])('%j reads as the clean file', (text) => {
    expect(parse(text)).toEqual(parse('{"angles":[30,45],"target":2.9}'));
  });

  test("another program's keys are ignored, with one notice", () => {
    const angles = '[{"cos":"12/13","sin":"5/13","branch_order":0},{"branch_order":-1,"cos":0.8,"sin":0.6}]';
    const clean = parse('[[5,12,13],[3,4,5]]');
    const notices = ['the unknown key "branch_order" is ignored'];
    expect(parse(angles)).toEqual({ ...clean, notices });
    const several = ['the unknown keys "author", "__proto__", "branch_order" are ignored'];
    expect(parse(`{"author":"me","__proto__":{"gap":1},"angles":${angles}}`)).toEqual({
      ...clean,
      notices: several,
    });
  });

  test('numbers may be text, and null is not given', () => {
    const loose =
      '{"version":"1","angles":[30],"mirroredAngles":null,"target":null,"budget":{"seconds":"60"}}';
    expect(parse(loose)).toEqual(parse('{"angles":[30],"budget":{"seconds":60}}'));
  });

  test('up to 64 hallways take the smallest triples where no bound is sought', () => {
    const { problem } = parseSimply(JSON.stringify({ angles: degrees(32), mirroredAngles: degrees(32) }));
    expect([problem.angles[0], problem.mirroredAngles[20]]).toEqual(triples('[285,1612,1637],[451,780,901]'));
  });

  test.each([
    ['close neighbours', { angles: [45, 45.001, 45.002] }, [45, 45.001, 45.002]],
    ['an angle just under the final one', { angles: [44.99, 45], final: { min: 45.001 } }, [44.99, 45]],
    ['20,000 hallways', { angles: '0.0044:88:0.0044' }, degrees(20_000).map((n) => (n - 9) * 0.0044)],
  ])('%s keep their order and spacing', (_name, profile, wanted) => {
    const { problem, notices } = parse(JSON.stringify(profile));
    const errors = problem.angles.map((angle, index) => Math.abs(degreesOf(angle) - wanted[index]));
    expect(errors).toHaveLength(wanted.length);
    expect(Math.max(...errors)).toBeLessThan((wanted[1] - wanted[0]) / 30);
    expect(notices.join('').length).toBeLessThan(300);
  });

  test('many angles keep their symmetries', () => {
    const { angles, mirroredAngles } = parse(
      '{"angles":"0.3:89.7:0.6","mirroredAngles":"0.3:89.7:0.6"}',
    ).problem;
    expect(mirroredAngles).toEqual(angles);
    expect(angles.map(([a, b, c]) => [b, a, c]).reverse()).toEqual(angles);
  });

  test('a bend is taken within 10⁻⁹°, and is the default final angle', () => {
    const { problem, notices } = parse('{"angles":[20,40],"bend":"60°","final":{"min":50,"max":60}}');
    expect(Math.abs(degreesOf(problem.bend) - 60)).toBeLessThan(1e-9);
    expect(problem.final.max).toEqual(problem.bend);
    expect(notices[0]).toContain(`bend: 60° is taken as (${problem.bend})`);
    expect(parse('{"angles":[20],"bend":[4,3,5]}').problem.final).toEqual({ min: [4, 3, 5], max: [4, 3, 5] });
    expect(parse('{"angles":[20],"bend":90}')).toEqual(parse('{"angles":[20]}'));
  });

  test.each([
    ['{"angles":[[3,4,5],[1,2,3]]}', 'angles[1]: (1,2,3) is not a Pythagorean triple'],
    ['{"angles":[[0,0,0]]}', 'not a Pythagorean triple'],
    ['{"angles":[[100000000,1,100000000]]}', 'not a Pythagorean triple'],
    ['{"angles":[[-3,4,5]]}', /angles\[0\]: .* whole numbers/],
    ['{"angles":[[1.5,2,2.5]]}', /angles\[0\]: .* whole numbers/],
    ['{"angles":[[3e15,4e15,5e15]]}', 'from 0 to 10^15'],
    ['{"angles":[[3,4]]}', 'angles[0]: expected a triple'],
    ['{"angles":[[1,0,1]]}', /angles\[0\]: .* out of range/],
    ['{"angles":[30],"mirroredAngles":[[0,1,1]]}', /mirroredAngles\[0\]: .* out of range/],
    ['{"angles":[120]}', 'angles[0]: 120° is out of range'],
    ['{"angles":[[3,4,5],[6,8,10]]}', /angles\[1\]: .* given twice/],
    ['{"angles":[30],"final":{"min":80,"max":70}}', /final\.min: .* above the greatest/],
    ['{"angles":[30,75],"final":{"min":70,"max":80}}', /angles\[1\]: .* above the least final angle/],
    ['{"angles":[30,70],"bend":60}', 'angles[1]: 70° is out of range'],
    ['{"angles":[30],"bend":120}', 'bend: a profile may bend by at most 90°'],
    ['{"angles":[3],"bend":[13,84,85]}', /bend: .* between 10° and 170°/],
    ['{"angles":[30],"mirroredAngles":[30],"bend":60}', 'only for a bend of 90°'],
    ['{"angles":[30,"30°"]}', /angles\[1\]: .* given twice/],
    ['{"angles":[[3,4,5],36.8698977]}', 'no triple of up to 15 digits'],
    ['{"angles":[]}', 'angles: at least one'],
    ['{}', 'angles: expected a list'],
    ['{"angles":[30],"traget":2}', 'unknown key "traget"'],
    ['{"angles":[30],"mirrored":[30]}', 'unknown key "mirrored"; the keys are'],
    ['{"angles":[30],"ambidextrous":true}', 'unknown key "ambidextrous"'],
    ['{"angles":[30],"final_min":80}', 'unknown key "final_min"'],
    ['{"angles":[30],"maxDollars":5}', 'unknown key "maxDollars"'],
    ['{"angles":[30],"budget":{"usd":5}}', 'budget: unknown key "usd"'],
    ['{"angles":[30],"metod":"paper"}', 'did you mean method?'],
    ['[{"sin":"3/5","cos":"4/5","mirrored":true}]', 'unknown key "mirrored"'],
    ['[{"sin":"3/5","coss":"4/5"}]', 'did you mean cos?'],
    ['{"angles":[30],"final":{"mid":80}}', 'final: unknown key "mid"'],
    ['{"angles":[30],\n"angles":[40]}', 'line 2: the key "angles" is given twice'],
    ['{"angles":[30],"ANGLES":[40]}', 'the key angles is given twice'],
    ['{"angles":[30],"version":3}', 'version: '],
    ['{"angles":[30],"version":1,"exitWidth":2}', 'version: a profile with exitWidth has version 2'],
    ['{"angles":[30],"exitWidth":0.5}', 'take the motion in reverse'],
    ['{"angles":[30],"exitWidth":4.5}', 'exitWidth: must be from 1 to 4'],
    ['{"angles":[30],"exitWidth":0}', 'exitWidth: must be above 0'],
    ['{"angles":[30],"width":900}', 'multiply G by the narrower width squared'],
    ['{"angles":[30],"mirroredAngles":[30],"exitWidth":2}', 'only for arms of one width'],
    ['{"angles":[30],"method":"paper","exitWidth":2}', 'the paper method takes only arms of one width'],
    ['{"angles":[30],"method":"slow"}', 'method: expected fast, chords, second-order or paper'],
    ['{"angles":[30],"target":"2,37"}', 'target: "2,37" is not a number'],
    ['{"angles":[30],"target":"1/0"}', 'is not a number'],
    ['{"angles":[30],"target":0}', 'target: must be above 0'],
    ['{"angles":[30],"target":1e999}', 'target: must be at most'],
    ['{"angles":[30],"gap":1e-10}', 'gap: must be at least'],
    ['{"angles":[30],"gap":1,"target":3}', 'not both'],
    ['{ /* two\nlines */\n"angles":[30,,]\n}', 'line 3: not valid JSON'],
    ['{\n"angles":[30,40,50,60],\n"target":NaN,\n"method":"fast"\n}', 'line 3: not valid JSON'],
    ['{"angles":[30]}\n/* mine', 'line 2: not valid JSON: this comment is never closed'],
    ['{"angles":[3/**/0]}', 'not valid JSON: expected a comma, at "0"'],
    ['{"angles":[30]', 'not valid JSON: expected a closing }, at the end'],
    ['{angles:[30]}', '"double quotes", at "angles"'],
    ['```json\n{"angles":[30]}\n```', 'remove the ``` lines'],
    [' \n', 'the profile is empty'],
  ])('refuses %j', expectRefusal);

  test.each([
    ['20,001 hallways', '{"angles":"0.004:80:0.004","mirroredAngles":[30]}', 'at most 20000'],
    ['a long list', JSON.stringify({ angles: degrees(100_000) }), 'at most 20000'],
    ['a long range', '{"angles":"1:89:1e-300"}', 'at most 20000'],
    ['65 hallways for the paper method', '{"angles":"1:65:1","method":"paper"}', 'at most 64 hallways'],
    ['a long number', `{"angles":[30],"target":2.${'3'.repeat(1e6)}}`, 'at most 400 characters'],
    ['a long key', `{"max${'\\"'.repeat(500_000)}":1}`, 'unknown key'],
    ['deep nesting', `{"angles":${'['.repeat(500_000)}${']'.repeat(500_000)}}`, 'nested over 500 deep'],
  ])('refuses %s', (_name, text, reason) => expectRefusal(text, reason));
});

describe('SofaBounds', () => {
  test('the defaults are one hallway at (119,120,169) and no butterfly, which is announced', () => {
    const { problem, notices } = parse('# nothing');
    expect(problem).toEqual(builtInProfile('example-45').problem);
    expect(notices).toEqual([expect.stringContaining('slope 1 is not set')]);
  });

  test('a later line replaces an earlier one', () => {
    const text = 'setcorr 2\nsetslope 2 4 3 5\nsetslope 1 5 12 13\nsetslope 1 3 4 5 # better\nsetcorr 1';
    expect(parse(text).problem.angles).toEqual([[3, 4, 5]]);
  });

  test('a file may have thousands of corridors, with flat walls', () => {
    const { problem } = parse('{"angles":"0.01:89.99:0.02"}');
    const slopes = problem.angles.map((angle, index) => `setslope ${index + 1} ${angle.join(' ')}`);
    expect(parse(['setcorr 4500', ...slopes].join('\n')).problem).toEqual(problem);
  });

  test('what is written reads back', () => {
    const { problem, reportEvery } = parse(sample('txt'));
    const { text, notices } = writeSofaBounds(problem, reportEvery, ['setcorr 9']);
    expect([parse(text), notices]).toEqual([parse(sample('txt')), []]);
  });

  test.each([
    ['#\r\nsetslope 1 3 4 6', 'line 2: (3,4,6) is not a Pythagorean triple'],
    ['setslope 1 1 0 1', /line 1: .* out of range/],
    ['setfinalmax 0 1 1', /line 1: .* out of range/],
    ['setslope 1 -3 4 5', /line 1: .* whole number/],
    ['setslope 2 3 4 5', /line 1: the index of a slope/],
    ['setslope 1 3 4', 'line 1: expected setslope I A B C'],
    ['setfinalmax 4 3 5\nsetfinalmin 12 5 13', /line 2: .* above the greatest/],
    ['setfinalmin 3 4 5\n\nsetslope 1 4 3 5', /line 3: .* above the least final angle/],
    ['\nsetcorr 3\nsetslope 3 4 3 5', /line 2: .* slope 2 is missing/],
    ['setcorr 20001', /line 1: .* from 1 to 20000/],
    ['setcorr 1\nrun', 'line 2: unknown command "run"'],
    ['constructor', 'line 1: unknown command'],
    ['reportevery 1 day', /line 1: .* sec, iter or jump/],
    ['reportevery -1 sec', /line 1: .* from 0 to/],
  ])('refuses %j', expectRefusal);
});

describe('the command', () => {
  const evaluate = (source, input = '') => {
    writeFileSync(join(scratch, 'none.jsonl'), '');
    return sofa(['eval', source, '--boxes', 'none.jsonl'], input);
  };

  test.each(BUILT_IN_NAMES)('knows %s, in any case', (name) => {
    expect(builtInProfile(name.toUpperCase()).goal).toEqual({ target: expect.any(String) });
  });

  test('reads standard input, and says which triple stands for degrees', () => {
    expect(evaluate('-', sample('json'))).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('696,697'),
    });
  });

  test.each([
    ['bad.txt', '\nsetslope 1 1 1 1', 'bad.txt: line 2: '],
    ['large.txt', '#'.repeat(2 ** 24 + 1), 'over the limit of 16 MiB'],
    ['controls.txt', '\x1b[2J\x9b', 'unknown command "\\u001b[2J?"'],
  ])('exits 2 for %s', (name, content, reason) => {
    writeFileSync(join(scratch, name), content);
    expect(evaluate(name)).toMatchObject({ code: 2, stderr: expect.stringContaining(reason) });
  });

  test.each([
    ['eval', ['eval', 'many.json', '--boxes', '-'], ''],
    ['the paper method', ['run', 'many.json', '--method', 'paper'], ''],
    ['the shell', ['shell'], 'load many.json'],
  ])('%s refuses more than 64 hallways', (user, args, input) => {
    writeFileSync(join(scratch, 'many.json'), '{"angles":"1:65:1"}');
    expect(sofa(args, input)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`${user} takes at most 64 hallways, not 65`),
    });
  });

  test('the shell refuses a bend, and a 65th corridor', () => {
    writeFileSync(join(scratch, 'bent.json'), '{"angles":[20],"bend":60}');
    expect(sofa(['shell'], 'load bent.json\nsetcorr 65').stderr).toMatch(/right-angled.*from 1 to 64/s);
  });

  test('lists the built-in names for a missing file', () => {
    expect(evaluate('absent')).toMatchObject({ code: 2, stderr: expect.stringContaining('thm9-bound1') });
  });
});
