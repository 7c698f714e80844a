import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { verifyCertificate } from '../../shared/kernel';
import { reportPage } from '../../shared/pictures/report';
import { FIXTURES, scratch, sofa } from '../support';

const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome'];

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = BROWSER_NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env.CHROMIUM_PATH || onPath.find((candidate) => existsSync(candidate));
  if (!path) throw new Error('this test needs Chromium: put it on PATH, or set CHROMIUM_PATH');
  return path;
}

let browser: Browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChromium() });
});
afterAll(() => browser?.close());

/** Opens a file offline. `complaints` gathers every other request, and every error. */
async function open(name, options) {
  const page = await browser.newPage({ offline: true, ...options });
  const url = pathToFileURL(join(scratch, name)).href;
  const complaints = [];
  await page.route(
    (wanted) => wanted.href !== url,
    (route) => route.abort(),
  );
  page.on('request', (request) => request.url() !== url && complaints.push(request.url()));
  page.on('console', (message) => complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  await page.goto(url);
  return { page, complaints };
}

/** The contrast ratio of WCAG between two `rgb(…)` colours. */
function contrast(...colours) {
  const [dark, light] = colours
    .map((colour) => {
      const [red, green, blue] = colour.match(/\d+/g).map((level) => (level / 255) ** 2.2);
      return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
    })
    .sort((a, b) => a - b);
  return light / dark;
}

const styleOf = (page, selector, property) =>
  page
    .locator(selector)
    .first()
    .evaluate((element, name) => getComputedStyle(element)[name], property);

async function expectNothingCutOff(page, width) {
  const cutOff = await page.locator('text, p, h1, dd, td, li').evaluateAll((elements) =>
    elements
      .filter((element) => {
        const { left, right } = element.getBoundingClientRect();
        return left < 0 || right > innerWidth;
      })
      .map((element) => element.textContent),
  );
  expect(cutOff).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
}

const fortyAngles = JSON.stringify({ angles: Array.from({ length: 40 }, (_, index) => 2.2 * (index + 1)) });

describe.each([
  ['bound', ['run', 'thm9-bound1'], 'G ≤ 2.37', 'Gerver'],
  ['forty', ['run', '-', '--target', '3'], '40 hallways', 'Gerver'],
  ['area', ['prove', '--area', '2.37'], 'area ≤ 2.37', 'Kallus and Romik'],
  ['ambidextrous', ['prove', '--area', '1.75', '--ambidextrous'], 'ambidextrous sofa', 'Kirschenman'],
  ['corridor', ['prove', '--area', '1.71234567', '--corridor', 'z'], 'Z-shaped', 'Kirschenman'],
  ['ridge', ['prove', '--area', '2.24'], 'area ≤ 2.24', 'Gerver'],
  [
    'widths',
    ['prove', '--area', '2.4e6', '--width', '1200', '--exit-width', '900'],
    'width 1200',
    'rectangles',
  ],
  ['sharp', ['prove', '--area', '3.2', '--bend', '150'], 'bend of 150°', 'Unreviewed drafts'],
  ['rotation', ['prove', '--rotation', '81.2'], 'rotation ≥ 81.2°', 'Gerver'],
])('the %s page', (name, command, heading, author) => {
  beforeAll(() => {
    expect(sofa([...command, '--out', `${name}.sofa`], name === 'forty' ? fortyAngles : '').code).toBe(0);
    expect(sofa(['report', `${name}.sofa`, '--out', `${name}.html`]).code).toBe(0);
  });

  test.each([
    ['light', 1200],
    ['dark', 360],
  ])('is whole and readable in %s, %i pixels wide', async (colorScheme, width) => {
    const { page, complaints } = await open(`${name}.html`, {
      colorScheme,
      viewport: { width, height: 800 },
    });
    expect(await page.locator('h1').textContent()).toMatch(new RegExp(heading.replaceAll(' ', '\\s')));
    expect(await page.locator('body').textContent()).toContain(author);
    const shape = await page.locator('#shape .sofa').boundingBox();
    expect(shape.width).toBeGreaterThan(width / 5);
    expect(shape.y + shape.height).toBeLessThan(800);
    expect(await page.locator('#cover .bar').count()).toBe(
      (await page.locator('tbody tr').count()) + (['widths', 'sharp'].includes(name) ? 2 : 1),
    );

    const paper = await styleOf(page, 'body', 'backgroundColor');
    expect(contrast(paper, 'rgb(0,0,0)') > 10).toBe(colorScheme === 'light');
    for (const selector of ['h1', 'figcaption', '.verdict', 'b.upper'])
      expect(contrast(paper, await styleOf(page, selector, 'color'))).toBeGreaterThan(4.5);

    for (const summary of await page.locator('#lemmas > details > summary').all()) await summary.click();
    await expectNothingCutOff(page, width);
    expect(complaints).toEqual([]);
    await page.close();
  });
});

test('an answer of eight places stays on one line on a phone', async () => {
  const path = join(FIXTURES, 'certificates/v3-enclosure-bend.sofa');
  const verdict = await verifyCertificate([readFileSync(path)]);
  Object.assign(verdict.header.claim, { atLeast: '289631049/100000000', area: '289631149/100000000' });
  writeFileSync(join(scratch, 'long.html'), reportPage(verdict, 'long.sofa', '1'));
  const { page } = await open('long.html', { viewport: { width: 320, height: 800 } });
  const lines = await page.locator('h1').evaluate((heading) => {
    const range = document.createRange();
    range.selectNode(heading.lastChild);
    return range.getClientRects().length;
  });
  expect(lines).toBe(1);
  await page.close();
});

test('the chart of a stored search shows both bounds, and cuts no number on a phone', async () => {
  sofa(['report', join(FIXTURES, 'certificates/v1-fast.sofa'), '--out', 'stored.html']);
  const { page } = await open('stored.html', { viewport: { width: 375, height: 800 } });
  expect(await page.locator('#bounds .curve').count()).toBe(2);
  expect(await page.locator('#bounds .legend').textContent()).toContain('Romik');
  const paper = await styleOf(page, 'body', 'backgroundColor');
  expect(contrast(paper, await styleOf(page, 'b.lower', 'color'))).toBeGreaterThan(4.5);
  for (const tick of await page.locator('#bounds .tick').all())
    expect((await tick.boundingBox()).x).toBeGreaterThanOrEqual(0);
  await page.close();
});

test.each(['light', 'dark'])(
  'a picture is a well-formed SVG with its own background in %s',
  async (colorScheme) => {
    sofa(['picture', 'ambidextrous-two', '--out', 'picture.svg']);
    const { page, complaints } = await open('picture.svg', { colorScheme });
    expect(await page.locator('parsererror').count()).toBe(0);
    expect(await page.locator('.wall').count()).toBe(8);
    expect(
      contrast(await styleOf(page, '.card', 'fill'), await styleOf(page, 'text', 'fill')),
    ).toBeGreaterThan(7);
    expect(complaints).toEqual([]);
    await page.close();
  },
);

/** How many of the drawn sofas' points lie more than a line's width outside the corridors, and where the first is. */
const drawnSofa = (page) =>
  page.evaluate(() => {
    const outside = [...document.querySelectorAll('.moving')].flatMap((shape, index, shapes) => {
      // A stuck outline stands in a corridor of its own, which comes first.
      const corridor = [...document.querySelectorAll('.corridor')].at(index - shapes.length);
      corridor.style.cssText = 'stroke:red;stroke-width:1';
      const toCorridor = corridor.getScreenCTM().inverse().multiply(shape.getScreenCTM());
      // The middles of the edges count too, since a long edge can cross the inner corner.
      return [...shape.points]
        .flatMap((from, at, points) => {
          const to = points[(at + 1) % points.length];
          return [from, new DOMPoint((from.x + to.x) / 2, (from.y + to.y) / 2)];
        })
        .map((point) => point.matrixTransform(toCorridor))
        .filter((point) => !corridor.isPointInFill(point) && !corridor.isPointInStroke(point));
    });
    const { x, y } = document.querySelector('.moving').getBoundingClientRect();
    return { outside: outside.length, place: `${Math.round(x)},${Math.round(y + scrollY)}` };
  });

const ELL = 'POLYGON ((0 0, 2 0, 2 0.4, 0.4 0.4, 0.4 0.9, 0 0.9, 0 0))';

describe.each([
  ['corner', 'prove --at-least 2.21'],
  ['both', 'prove --at-least 1.64 --ambidextrous'],
  ['z', 'prove --at-least 1.64 --corridor z'],
  ['bend', 'prove --enclose 0.2 --bend 60'],
  ['wider-second', 'prove --at-least 3.4 --exit-width 2'],
  ['wider-first', 'prove --at-least 3e6 --bend 60 --width 1350 --exit-width 900'],
  ['gentle', 'prove --at-least 27 --bend 15 --exit-width 4'],
  ['keyhole', 'prove --at-least 1.85 --bend 135'],
  ['teardrop', 'prove --at-least 7.7 --bend 170'],
  ['fits', 'fit - --exit-width 1.3 --turn left'],
  ['stuck', 'fit - --corridor z'],
])('the moving sofa of the %s page', (name, command) => {
  beforeAll(() => {
    expect(sofa([...command.split(' '), '--out', `${name}.sofa`], ELL).code).toBe(name === 'stuck' ? 1 : 0);
    expect(sofa(['report', `${name}.sofa`, '--out', `${name}.html`]).code).toBe(0);
    expect(sofa(['picture', `${name}.sofa`, '--out', `${name}.svg`]).code).toBe(0);
  });

  test('follows the slider, stays in the corridor, and plays on', async () => {
    const { page, complaints } = await open(`${name}.html`, { viewport: { width: 360, height: 800 } });
    const [button, slider] = ['button', 'slider'].map((role) => page.getByRole(role));
    expect(await button.textContent()).toBe('Pause');
    if (name !== 'stuck') expect((await button.boundingBox()).y).toBeLessThan(800);
    const places = new Set();
    for (let seconds = 0.5; seconds < 10; seconds += 0.5) {
      await slider.fill(String(seconds));
      const { outside, place } = await drawnSofa(page);
      expect(outside).toBe(0);
      places.add(place);
    }
    expect(places.size).toBeGreaterThan(15);
    expect(await button.textContent()).toBe('Play');
    await slider.fill('2');
    await button.click();
    await page.waitForFunction(() => document.querySelector('input').value > 2.1);
    await button.click();
    expect(await page.evaluate(() => document.querySelector('#sofa svg').animationsPaused())).toBe(true);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    expect(complaints).toEqual([]);
    await page.close();
  });

  test('moves by itself in the SVG file', async () => {
    const { page, complaints } = await open(`${name}.svg`, {});
    expect(await page.locator('parsererror, script').count()).toBe(0);
    await page.waitForFunction(() => document.documentElement.getCurrentTime() > 0.1);
    const start = await drawnSofa(page);
    const seen = await page.evaluate(() => document.documentElement.getCurrentTime());
    await page.waitForFunction((time) => document.documentElement.getCurrentTime() > time + 1, seen);
    expect((await drawnSofa(page)).place).not.toBe(start.place);
    expect(complaints).toEqual([]);
    await page.close();
  });
});

test.each([
  ['light', 1200],
  ['dark', 360],
])(
  'a stuck outline is ringed in the wall, on a page that is whole in %s, %i pixels wide',
  async (colorScheme, width) => {
    const { page, complaints } = await open('stuck.html', { colorScheme, viewport: { width, height: 800 } });
    expect(await page.locator('h1').textContent()).toContain('It is stuck');
    const isInCorridor = await page
      .locator('#sticking .mark')
      .evaluate(({ cx, cy }) =>
        document
          .querySelector('#sticking .corridor')
          .isPointInFill(new DOMPoint(cx.baseVal.value, cy.baseVal.value)),
      );
    expect(isInCorridor).toBe(false);
    expect((await page.locator('#sticking .mark').boundingBox()).y).toBeLessThan(800);
    expect(await page.locator('#ring .block').count()).toBeGreaterThan(1);
    await expectNothingCutOff(page, width);
    expect(complaints).toEqual([]);
    await page.close();
  },
);

test('the sofa waits for a reader who wants less motion, and has no dead controls without scripts', async () => {
  const calm = await open('z.html', { reducedMotion: 'reduce' });
  expect(await calm.page.getByRole('button').textContent()).toBe('Play');
  expect(await calm.page.locator('.moving').isVisible()).toBe(true);
  const plain = await open('z.html', { javaScriptEnabled: false });
  expect(await plain.page.locator('.controls').isVisible()).toBe(false);
  expect(await plain.page.locator('.moving').isVisible()).toBe(true);
});

test.each(['z.svg', 'z.html'])(
  'without scripts, %s stands still only for a reader who wants that',
  async (name) => {
    for (const reducedMotion of ['reduce', 'no-preference']) {
      const { page } = await open(name, { reducedMotion, javaScriptEnabled: false });
      expect(await page.locator('.moving').isVisible()).toBe(reducedMotion !== 'reduce');
      expect(await page.locator('.resting').isVisible()).toBe(reducedMotion === 'reduce');
      await page.close();
    }
  },
);
