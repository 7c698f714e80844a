import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { verifyCertificate } from '../shared/kernel/check/verify';
import { conclusionOf } from '../shared/kernel/claims/statement';
import { decimalAbove, decimalBelow, fromExact } from '../shared/kernel/exact/rational';
import { angleNear, preciseAngle, RIGHT_ANGLE } from '../shared/kernel/problem/angle';
import type { RunResult } from '../shared/local/run';
import { gapText } from '../shared/pictures/digits';
import { markup } from '../shared/pictures/markup';
import { animationText } from '../shared/pictures/moving-sofa';
import { certificatePicture } from '../shared/pictures/picture';
import { reportPage } from '../shared/pictures/report';
import { svgFile } from '../shared/pictures/svg-file';
import { sweepChart } from '../shared/pictures/sweep-chart';
import { lemmaText } from '../shared/pictures/words';
import { firstLookAt } from '../shared/theorems/jobs/first-look';
import { partsOf } from './forge';
import { certificateBytes, FIXTURES, scratch, searchHere, sofa } from './support';

const inScratch = (name) => join(scratch, name);
const withPlainSpaces = (text) => text.replaceAll('\u00a0', ' ');
const read = (name) => withPlainSpaces(readFileSync(inScratch(name), 'utf8'));
const NOT_A_NUMBER = /NaN|Infinity|undefined|\[object/;

const sectionsIn = (page) => [...page.matchAll(/<section id="(\w+)"/g)].map(([, id]) => id);
const LAST_SECTIONS = ['cover', 'lemmas', 'certificate', 'terms', 'sources'];
const NO_BUTTERFLY = { min: RIGHT_ANGLE, max: RIGHT_ANGLE };
/** The page of a header that is taken on trust. */
const pageOf = (header, fileName = 'a.sofa') =>
  reportPage({ ...conclusionOf(header), header, leaves: 1, bytes: 1, sha256: '' }, fileName, '1');

/** The area of the shape that an SVG shows, with the strip's drawn width as the unit. */
function drawnArea(svg) {
  const pointsOf = (kind) =>
    [...svg.matchAll(new RegExp(`class="${kind}" points="([^"]*)"`, 'g'))].map(([, list]) =>
      list.split(' ').map((point) => point.split(',').map(Number)),
    );
  const [[corners], [[[, floor]], [[, ceiling]]]] = [pointsOf('sofa'), pointsOf('strip')];
  const twice = corners.reduce((sum, [x, y], index) => {
    const [lastX, lastY] = corners.at(index - 1);
    return sum + x * lastY - y * lastX;
  }, 0);
  return twice / 2 / (floor - ceiling) ** 2;
}

test('markup escapes strings, and nests', () => {
  expect(markup`<p title="${'"<&'}">${[markup`<br>`, false, 1.234]}</p>`.source).toBe(
    '<p title="&#34;&#60;&#38;"><br>1.23</p>',
  );
});

describe('sofa report', () => {
  let result: RunResult;
  beforeAll(() => {
    result = sofa(['run', 'thm9-bound2', '--out', '<b>&.sofa', '--json']).json;
  });

  test('states the bound, the shape, the published figures and the digest', () => {
    const { code } = sofa(['report', '<b>&.sofa', '--out', 'bound.html']);
    const page = read('bound.html');
    expect(code).toBe(0);
    expect(page).toContain(sofa(['verify', '<b>&.sofa', '--json']).json.statement);
    expect(page).toContain(`area at least ${decimalBelow(result.lowerBound)}`);
    expect(page).toContain('For this very G, Kallus and Romik proved G ≤ 2.21');
    expect(page).toContain(
      createHash('sha256')
        .update(readFileSync(inScratch('<b>&.sofa')))
        .digest('hex'),
    );
    expect(page).toContain('&#60;b&#62;&#38;.sofa');
    expect(page).toMatch(/Not peer reviewed.*arXiv:2411\.19826/s);
    expect(page).not.toMatch(/<script|src=|url\(|@import/);
  });

  test('no heading or caption is false alone: each names the final angles', () => {
    const finalAngles = /these 3 hallways and final angles from about 59\.49° to 73\.74°/;
    sofa(['report', '<b>&.sofa', '--out', 'bound.html']);
    sofa(['picture', 'thm9-bound2', '--box', JSON.stringify(Array(6).fill([-1, 1])), '--out', 'box.svg']);
    expect(read('bound.html').match(/<h1.*<\/h1>/)[0]).toMatch(finalAngles);
    for (const name of ['bound.html', 'box.svg'])
      expect(read(name).match(/<title>.*<\/title>/)[0]).toMatch(finalAngles);
  });

  test.each(['page.htm', 'page', 'page.2'])('writes a page to %s', (out) => {
    expect(sofa(['report', '<b>&.sofa', '--out', out]).code).toBe(0);
    expect(read(out)).toMatch(/^<!doctype html>/);
  });

  test('sofa picture draws the shape that the certificate records', () => {
    expect(sofa(['picture', '<b>&.sofa', '--out', 'shape.svg']).code).toBe(0);
    expect(read('shape.svg')).toContain(`area ${result.lowerBound}.`);
  });

  test('an invalid certificate gives exit 1 and no page', () => {
    writeFileSync(inScratch('cut.sofa'), readFileSync(inScratch('<b>&.sofa')).subarray(0, -1));
    const { code, stdout } = sofa(['report', 'cut.sofa', '--out', 'cut.html']);
    expect([code, existsSync(inScratch('cut.html'))]).toEqual([1, false]);
    expect(stdout).toContain('truncated');
  });

  test.each([
    ['absent/page.html', 'no such file'],
    ['./<b>&.sofa', 'it is an input'],
    ['page.pdf', 'writes no .pdf files, only .html'],
    ['page.SVG', 'writes no .svg files, only .html'],
  ])('refuses to write %s', (out, reason) => {
    const { code, stderr } = sofa(['report', '<b>&.sofa', '--out', out]);
    expect([code, stderr]).toEqual([2, expect.stringContaining(reason)]);
  });
});

describe('notes that cannot be trusted', () => {
  const { lemma, pieces, witness } = searchHere({ angles: [[3, 4, 5]], target: 3 });
  const sample = (seconds, upper, lower) => ({ seconds, upper, lower });
  const notesWith = (changes) => ({ notes: { witness: witness.point, seconds: 1, history: [], ...changes } });

  async function pageWith(changes) {
    const header = { claim: { kind: 'bound' }, lemmas: [{ ...lemma, ...changes }] };
    const verdict = await verifyCertificate([await certificateBytes(header, pieces)]);
    return reportPage(verdict, 'odd.sofa', '1');
  }

  test.each([
    ['no notes', {}, ['shape']],
    ['a witness of the wrong length', notesWith({ witness: ['1'] }), ['shape']],
    ['a witness with no shape', notesWith({ witness: ['-9', '-9'] }), ['shape']],
    ['a far witness', notesWith({ witness: [`1${'0'.repeat(39)}`, '0'] }), ['shape']],
    ['no history', notesWith({}), ['shape']],
    ['one sample', notesWith({ history: [sample(0, 0, 0)] }), ['shape']],
    ['one drop', notesWith({ history: [sample(0, 9, 2), sample(1, 9, 2), sample(2, 3, 2)] }), ['shape']],
    [
      'a wild history',
      notesWith({
        history: [
          sample(1e308, 1, 1),
          sample(5, -1e308, 1e308),
          sample(-1, 2, 2),
          sample(0, 0, 0),
          sample(0, 1e308, 0),
        ],
      }),
      ['shape', 'bounds'],
    ],
    [
      'a long history',
      notesWith({
        history: Array.from({ length: 50_000 }, (_, index) => sample(index, 3 + 1 / (index + 1), 2)),
      }),
      ['shape', 'bounds'],
    ],
  ])('%s', async (_name, changes, expected) => {
    const page = await pageWith(changes);
    expect(sectionsIn(page)).toEqual([...expected, ...LAST_SECTIONS]);
    expect(page).not.toMatch(NOT_A_NUMBER);
    expect(page.length).toBeLessThan(100_000);
  });

  test.each([{}, notesWith({ witness: ['-9', '-9'] })])('a sketch claims no area (%#)', async (changes) => {
    const page = await pageWith(changes);
    expect(page).toContain('A sketch');
    expect(page).not.toContain('area at least');
  });

  test('the chart holds every sample, however high the search began', async () => {
    const history = [sample(0, 900, 0), sample(9, 40, 2.5), sample(10, 3, 2.9)];
    const curves = (await pageWith(notesWith({ history }))).matchAll(/class="curve \w+" points="([^"]*)"/g);
    const heights = [...curves].flatMap(([, list]) =>
      list.split(' ').map((point) => Number(point.split(',')[1])),
    );
    expect(new Set(heights).size).toBe(6);
    expect(heights.filter((height) => height < 0 || height > 280)).toEqual([]);
  });

  test('the area comes from the point, not from the history', async () => {
    const page = await pageWith(notesWith({ witness: ['0', '0'], history: [sample(0, 3, 2.999)] }));
    // Under the outer corner (1/5, 7/5) lies a triangle of base 35/12, less its tip above the strip.
    expect(page).toContain('<code>15/8</code>');
    expect(page).not.toContain('2.999');
  });
});

test('a report on thousands of hallways stays small, and shows the shape of them all', () => {
  const angles = Array.from({ length: 3000 }, (_, index) => angleNear((90 * (index + 1)) / 3001, 1e-4));
  // Hammersley's corner goes round a half circle of radius 2/π, and his sofa has area π/2 + 2/π.
  const witness = angles.flatMap(([a, b, c]) =>
    [b, a].map((side) => `${Math.round((2e9 * side) / c / Math.PI)}/${1e9}`),
  );
  const problem = { angles, mirroredAngles: [], final: NO_BUTTERFLY };
  const notes = { witness, seconds: 1, history: [] };
  const lemmas = [{ problem, method: 'second-order', floor: '9/4', bound: '9/4', notes }];
  const header = { claim: { kind: 'bound' }, lemmas };
  const page = pageOf(header);
  expect(page).toMatch(/these 3,000 hallways.*Only 30 of the hallways are drawn/s);
  expect(drawnArea(page)).toBeCloseTo(Math.PI / 2 + 2 / Math.PI, 2);
  expect(page.length).toBeLessThan(100_000);
});

describe('a report on a theorem', () => {
  const stored = (name) => join(FIXTURES, `certificates/${name}.sofa`);
  const headerOf = (name) => partsOf(readFileSync(stored(name))).header;

  test.each([
    ['v1-fast', 'G ≤ 1.732'],
    ['v2-area-z', 'area ≤ 1.72'],
    ['v1-rotation', 'rotation ≥ 81.2°'],
    ['v3-area-ridge', 'area ≤ 2.24'],
    ['v3-enclosure-bend', '2.892 ≤ area ≤ 3.292'],
    ['v2-at-least-z', 'area ≥ 1.6'],
  ])('%s opens with its answer and a picture, and is well set', async (name, answer) => {
    const verdict = await verifyCertificate([readFileSync(stored(name))]);
    const page = reportPage(verdict, 'a.sofa', '1');
    const body = page.slice(page.indexOf('<body>'));
    expect(withPlainSpaces(body)).toContain(`</small> ${answer}</h1>`);
    expect(body).toMatch(
      new RegExp(`<main>\\s*<section id="${verdict.sofa ? 'sofa' : 'shape'}"><figure><svg`),
    );
    expect(sectionsIn(page).slice(-3)).toEqual(['certificate', 'terms', 'sources']);
    expect(page).not.toContain('Z_D');
    expect(body).not.toMatch(/[≤≥] /);
    for (const command of ['npx sofa verify', 'python3 referee/verify.py', 'formal/verify'])
      expect(page).toContain(`>${command} a.sofa<`);
    expect(certificatePicture(verdict, 'svg').file).not.toContain('Z_D');
  });

  test('rounds a long fraction outward in the answer', () => {
    const header = headerOf('v2-enclosure-bend');
    const page = pageOf({ ...header, claim: { ...header.claim, atLeast: '8/3', area: '10/3' } });
    expect(page).toContain('2.666666666666 ≤ area ≤ 3.333333333334</title>');
  });

  test.each(['a b.sofa', '$(x).sofa', '-a.sofa', 'standard input', 'a ≤ b.sofa'])(
    'keeps the name %s as text, and out of the commands',
    (fileName) => {
      const page = pageOf(headerOf('v1-paper'), fileName);
      expect(page).toContain(`<dd>${fileName}</dd>`);
      expect(page).toContain('>npx sofa verify FILE<');
    },
  );

  test('says when the checker in Coq cannot take the file', () => {
    const pages = ['v1-paper', 'v1-fast'].map((name) => pageOf(headerOf(name)));
    expect(pages.map((page) => page.includes('cannot check this file'))).toEqual([true, false]);
  });

  test('shows the decisive lemma first, wherever it stands, and no other’s chart', () => {
    const header = headerOf('v3-area-ridge');
    const [minor, ridge] = header.lemmas;
    minor.notes.history = [9, 5, 3].map((upper, seconds) => ({ seconds, upper, lower: 1 }));
    const page = pageOf({ ...header, lemmas: [ridge, minor] });
    expect(page).toContain('the shape of lemma 1');
    expect(sectionsIn(page)).toEqual(['shape', 'gap', ...LAST_SECTIONS]);
    expect(page).toMatch(/Lemma 2 in detail.*class="curve/s);
    expect(certificatePicture({ header }, 'svg').file).toContain('class="ridge-line"');
    expect(certificatePicture({ header }, 'csv').summary).toContain('area at least 2.2155');
  });

  test.each([
    [false, 2.2195, 1],
    [true, 1.645, 2],
  ])('a ridge of 20,000 hallways gets a small, true picture (mirrored: %s)', (ambidextrous, area, ridges) => {
    const count = 20_000 / ridges;
    const angles = Array.from({ length: count }, (_, index) =>
      angleNear((90 * (index + 1)) / (count + 1), 1e-4),
    );
    const problem = { angles, mirroredAngles: ambidextrous ? angles : [], final: NO_BUTTERFLY };
    const lemmas = [{ problem, method: 'ridge', floor: '3', bound: '3' }];
    const page = pageOf({ claim: { kind: 'area', area: '3', ambidextrous }, lemmas });
    expect(page.match(/class="ridge-line"/g)).toHaveLength(ridges);
    // With their teeth, 90 hallways would leave 0.006 more.
    expect(Math.abs(drawnArea(page) - area)).toBeLessThan(0.002);
    expect(page.length).toBeLessThan(50_000);
  });

  test('tells the ends of a narrow range apart, in the table, the chart and the statement', () => {
    const header = headerOf('v1-rotation');
    const [min, max] = [81.30001, 81.30004].map((degrees) => angleNear(degrees, 1e-6));
    const narrow = { ...header.lemmas[1], method: 'ridge' };
    header.lemmas.push({ ...narrow, problem: { ...narrow.problem, final: { min, max } } });
    expect(pageOf(header).match(/81\.30001° to 81\.30004°/g)).toHaveLength(3);
  });

  test('tells a shape’s area from a bound 10⁻⁸ above it', () => {
    const header = headerOf('v1-paper');
    const [lemma] = header.lemmas;
    lemma.notes.witness = ['0', '0'];
    lemma.problem.angles = [[3, 4, 5]];
    lemma.bound = '187500001/100000000';
    expect(pageOf(header)).toMatch(/>1\.875000000+<.*>1\.87500001</);
  });

  test.each([
    ['v1-area', false],
    ['v2-area-z', false],
    ['v2-enclosure-bend', false],
    ['v1-rotation', true],
  ])('%s calls only what is not proved here an assumption, and gives credit', (name, assumes) => {
    const page = pageOf(headerOf(name));
    expect(/assume/.test(page)).toBe(assumes);
    expect(/assumes: /.test(sofa(['verify', stored(name), '--workers', '1']).stdout)).toBe(assumes);
    expect(page).toMatch(/id="credit">That .*Keefe/);
  });

  test('sets the bound beside the earlier one, and names the Z-shaped corridor', () => {
    const header = headerOf('v2-area-z');
    const pageFor = (area) => withPlainSpaces(pageOf({ ...header, claim: { ...header.claim, area } }));
    const page = pageFor('329/200');
    expect(page).toContain(
      'largest sofa for the Z-shaped corridor ≤ 1.732 (Kirschenman), a gap of at most 0.088',
    );
    expect(page).toContain('≤ 1.645, a gap of at most 4.5 × 10⁻⁵');
    expect(pageFor('16449553/10000000')).toContain('a gap of at most 9 × 10⁻⁸');
    expect(page).not.toContain('largest ambidextrous sofa');
  });

  test.each([
    [60, /Fields.*2\.895484… at 60°.*2\.892784… at 60°/s],
    [61, /Fields.*several bends\.\s*X\. He/s],
  ])('names the earlier sofas for a bend of %i°', (degrees, known) => {
    const claim = { kind: 'at-least', atLeast: '2', ambidextrous: false, bend: preciseAngle(degrees) };
    expect(pageOf({ claim, lemmas: [] })).toMatch(known);
  });

  test('says that the polygon of an exact bend is drawn for its triple', () => {
    const claim = { kind: 'at-least', atLeast: '2', ambidextrous: false, bend: [4, 3, 5], bendDegrees: '53' };
    expect(animationText({ columns: [], turns: [], area: '2' }, claim)).toMatch(
      /arcsin\(4\/5\); shrunk.*exactly 53°/,
    );
  });

  test.each([[[]], [['0', '0', '0', '0']]])(
    'never takes a ridge lemma for a bound on G (witness %j)',
    (witness) => {
      const problem = {
        angles: [
          [4, 3, 5],
          [3, 4, 5],
        ],
        mirroredAngles: [],
        final: NO_BUTTERFLY,
      };
      const history = [9, 5, 3].map((upper, seconds) => ({ seconds, upper, lower: 1 }));
      const lemma = {
        problem,
        method: 'ridge',
        floor: '3',
        bound: '3',
        notes: { witness, seconds: 1, history },
      };
      const header = { claim: { kind: 'area', area: '3', ambidextrous: false }, lemmas: [lemma] };
      const page = withPlainSpaces(pageOf(header));
      expect(lemmaText(lemma)).toBe(
        'area ≤ 3 for each connected shape that fits the strip and a hallway of every angle from about 36.87° to 53.13°',
      );
      expect(lemmaText({ ...lemma, problem: { ...problem, bend: [12, 5, 13] } })).toMatch(
        /bend of about 67.38°$/,
      );
      expect(page).toContain(lemmaText(lemma));
      expect(sectionsIn(page)).toEqual(['shape', 'gap', ...LAST_SECTIONS]);
      expect(page).toContain('data-heading="G ≥">–<');
      expect(page).not.toMatch(/G ≤|G\(|G\[/);
      expect(certificatePicture({ header }, 'csv')).toBeUndefined();
    },
  );
});

test.each([
  ['0', '0'],
  ['1/100', '0.01'],
  ['1/3', '0.34'],
  ['1234', '1300'],
  ['1/10000000', '10⁻⁷'],
  ['1001/100000000000', '1.1 × 10⁻⁸'],
  ['999/100000000000000', '10⁻¹¹'],
])('a gap of %s is at most %s', (gap, text) => {
  expect(gapText(fromExact(gap))).toBe(text);
});

test('the manual’s figure of three hallways is true of the angles in its labels', () => {
  const svg = readFileSync(join(__dirname, '../docs/images/shape.svg'), 'utf8');
  const angles = [...svg.matchAll(/>(\d+)°</g)].map(([, degrees]) => preciseAngle(Number(degrees)));
  const { witness } = firstLookAt({ angles, mirroredAngles: [], final: NO_BUTTERFLY });
  expect(svg).toContain(`G ≥ ${decimalBelow(witness.area, 4)}.`);
});

test('a caption loses no digit of a long number', () => {
  const caption = `Some moving sofa has area ≥ ${'1234567890'.repeat(9)}/${'7'.repeat(89)}.`;
  const lines = [...svgFile({ height: 1, content: markup`` }, caption, '').matchAll(/>(.*)<\/text>/g)];
  expect(
    lines
      .map(([, line]) => line)
      .join('')
      .replaceAll(' ', ''),
  ).toBe(caption.replaceAll(' ', ''));
});

describe('sofa picture', () => {
  const draw = (...args) => sofa(['picture', ...args, '--out', 'picture.svg']);

  test.each(['thm9-bound3', 'ambidextrous-two'])('draws the witness of a run: %s', (name) => {
    const { stdout, json } = sofa(['run', name, '--json']);
    writeFileSync(inScratch('run.json'), stdout);
    expect(draw(name, '--witness', 'run.json').code).toBe(0);
    const svg = read('picture.svg');
    expect(svg).toContain(`area ${json.lowerBound}.`);
    expect(drawnArea(svg)).toBeCloseTo(Number(decimalBelow(json.lowerBound)), 2);
    draw(name, `--point=${json.witness}`);
    expect(read('picture.svg')).toBe(svg);
    expect(draw('thm9-bound1', '--witness', 'run.json').stderr).toContain('the witness is for other angles');
  });

  test('draws a box with the Γ that eval gives', () => {
    const box = '[[-0.1, "1/5"], [0.9, 1.7]]';
    const { gamma } = sofa(['eval', 'example-45', '--boxes', '-'], `{"box":${box}}`).json;
    expect(draw('example-45', '--box', box).stdout).toContain(`above ${decimalAbove(gamma)}`);
    expect(drawnArea(read('picture.svg'))).toBeCloseTo(Number(decimalAbove(gamma)), 2);
  });

  test('finds a good shape by itself, and draws an empty region too', () => {
    draw('example-30-45-60');
    expect(drawnArea(read('picture.svg'))).toBeGreaterThan(2.43);
    expect(draw('example-45', '--point', '-9 -9').stdout).toContain('at least 0.000000000');
    expect(read('picture.svg')).not.toMatch(NOT_A_NUMBER);
  });

  test('draws a bend, and names it', () => {
    const { stdout } = sofa(['picture', '-', '--out', 'picture.svg'], '{"angles":[10,20,30],"bend":45}');
    expect(read('picture.svg')).toContain('these 3 hallways with a bend of about 45°');
    expect(drawnArea(read('picture.svg'))).toBeCloseTo(Number(stdout.match(/at least ([\d.]+)/)[1]), 2);
  });

  test('finds a shape for more hallways than a box can have', () => {
    const many = (...args) => sofa(['picture', '-', ...args, '--out', 'picture.svg'], '{"angles":"1:89:1"}');
    expect(many().stdout).toContain('area at least 2.226');
    expect(many('--box', '[]').stderr).toContain('at most 64 hallways');
  });

  test('saves the vertices of a shape', () => {
    sofa(['picture', 'example-45', '--point', '0,0', '--out', 'shape.txt']);
    expect(read('shape.txt')).toMatch(/^(\S+ [01]\n){4}$/);
  });

  test.each(['x.png', 'x.pdf', 'x.JPG', 'x.html', 'x.svg.gz'])('writes nothing under the name %s', (out) => {
    const { code, stderr } = sofa(['picture', 'example-45', '--out', out]);
    expect([code, existsSync(inScratch(out))]).toEqual([2, false]);
    expect(stderr).toContain('only .svg, .csv or .txt');
  });

  test.each([
    [['--point', '1'], 'expected 2 numbers'],
    [['--point', '1,x'], 'point[1]'],
    [['--point', '1,1e300'], 'a coordinate must lie'],
    [['--box', '[[1,0],[0,1]]'], 'box[0]'],
    [['--box', '[['], 'not valid JSON'],
    [['--point', '0,0', '--box', '[]'], 'cannot be used with'],
    [['--witness', 'absent.json'], 'cannot read absent.json'],
  ])('refuses %j', (args, reason) => {
    const { code, stderr } = draw('example-45', ...args);
    expect([code, stderr]).toEqual([2, expect.stringContaining(reason)]);
  });
});

describe('the chart of a sweep', () => {
  const row = (degrees, lowerBound, upperBound) => ({ bend: String(degrees), lowerBound, upperBound });

  test('places each enclosure, and marks a bend that failed', () => {
    const svg = sweepChart([
      row(90, '2', '201/100'),
      row(60),
      row(30, '6', '601/100'),
      row(45, '4', '401/100'),
    ]);
    const [first, second, third] = [...svg.matchAll(/cx="(.*?)" cy="(.*?)"/g)].map(([, x, y]) => [+x, +y]);
    expect((third[0] - first[0]) / (second[0] - first[0])).toBeCloseTo(4, 2);
    expect((third[1] - first[1]) / (second[1] - first[1])).toBeCloseTo(2, 2);
    expect(second[1]).toBeGreaterThan(first[1]);
    expect(svg).toMatch(/at most 0\.01 wide.*60°: no result/s);
  });

  test('tells bounds apart that differ by 10⁻⁸', () => {
    const svg = sweepChart([row(60, '289631049/100000000', '28963105/10000000')]);
    expect(svg).toMatch(/at most 10⁻⁸ wide.*from 2\.896310490+ to 2\.896310500+</s);
  });

  test('that passes 90° colours each mark by the way of its sofa', () => {
    const rows = [60, 136, 137, 170].map((bend) => row(bend, '2', '3'));
    const waysIn = (svg) => [...svg.matchAll(/class="enclosure ?(\w*)"/g)].map(([, way]) => way);
    expect(waysIn(sweepChart(rows))).toEqual(['forward', 'forward', 'reverse', 'reverse']);
    expect(waysIn(sweepChart(rows.slice(0, 1)))).toEqual(['']);
    const forward = sweepChart(rows.slice(2).map((each) => ({ ...each, way: 'forward' })));
    expect(waysIn(forward)).toEqual(['forward', 'forward']);
    expect(forward).toContain('by the forward way');
  });

  const at = (bend, exitWidth, area) => ({ ...row(bend, `${area}`, `${area + 1}`), width: '9', exitWidth });

  test('of exit widths has them on its axis, and names the bend', () => {
    const svg = sweepChart([at(60, '9', 230), at(60, '18', 360)]);
    expect(svg).toMatch(/against the exit width, for a bend of 60° and a first arm of width 9\./);
    expect(svg).toContain('60°, widths 9 and 18: from 360.');
  });

  test('of a grid shows each enclosure against the bend and against the exit width', () => {
    const failed = { ...at(90, '18', 0), lowerBound: undefined, upperBound: undefined };
    const svg = sweepChart([at(30, '9', 430), at(30, '18', 690), at(90, '9', 179), failed]);
    const marks = [...svg.matchAll(/<title>30°, widths 9 and 18:.*?cx="(.*?)" cy="(.*?)"/gs)];
    expect(marks.map(([, x]) => Number(x) > 450)).toEqual([false, true]);
    expect(marks[0][2]).toBe(marks[1][2]);
    expect(svg.match(/class="series"/g)).toHaveLength(4);
    expect(svg).toContain('90°, widths 9 and 18: no result');
    expect(svg).not.toMatch(NOT_A_NUMBER);
  });

  test.each([[[]], [[row(30)]], [[row(10, '15', '16')]]])('copes with %j', (rows) => {
    expect(sweepChart(rows)).not.toMatch(NOT_A_NUMBER);
  });
});
