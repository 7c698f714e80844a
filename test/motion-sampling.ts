// The area that a motion leaves, by plain sampling. It shares nothing with the carver.

const REACH = 8;

/** The heights at which a·x + b·y < offset. */
function below([a, b, offset], x) {
  const height = (offset - a * x) / b;
  return b > 0 ? [-Infinity, height] : [height, Infinity];
}

const within = ([from, to], [low, high]) => [Math.max(from, low), Math.min(to, high)];
const isSome = ([from, to]) => from < to;

/** The inner walls at this many moments between each two rows of [x, y, angle]. */
function wallsOf(rows, bend, moments) {
  return rows.slice(1).flatMap((to, index) =>
    Array.from({ length: moments + 1 }, (_, moment) => {
      const [x, y, angle] = rows[index].map((from, at) => from + ((to[at] - from) * moment) / moments);
      return [bend - angle, -angle].map((tilt) => {
        const [a, b] = [Math.sin, Math.cos].map((part) => part(tilt));
        return [a, b, a * x + b * y];
      });
    }),
  );
}

function slicesAt(x, walls, [entry, exit]) {
  const [a, b, offset] = walls.at(-1)[0];
  let hull = within([0, entry], below([-a, -b, -offset], x));
  for (const [f, h] of walls) {
    hull = within(within(hull, below([f[0], f[1], f[2] + exit], x)), below([h[0], h[1], h[2] + entry], x));
    if (!isSome(hull)) return [];
  }
  const wedges = walls.map(([f, h]) => within(within(below(f, x), below(h, x)), hull)).filter(isSome);
  const slices = [];
  let [floor] = hull;
  for (const [from, to] of wedges.sort((first, second) => first[0] - second[0])) {
    slices.push([floor, from]);
    floor = Math.max(floor, to);
  }
  return [...slices, [floor, hull[1]]].filter(isSome);
}

/**
 * The largest connected part that starts in the first arm and ends in the second. The first row must have
 * y = 0 and the angle 0.
 */
export function sampledArea(rows, bend, { widths = [1, 1], moments = 200, spacing = 0.01 } = {}) {
  const walls = wallsOf(rows, bend, moments);
  const rootOf = (part) => (part.joined ? rootOf(part.joined) : part);
  let before = [];
  let largest = 0;
  for (let x = spacing / 2 - REACH; x < REACH; x += spacing) {
    const here = slicesAt(x, walls, widths).map((slice) => {
      const touching = before.filter((other) => isSome(within(slice, other.slice)));
      const [part = { area: 0 }, ...others] = new Set(touching.map((other) => rootOf(other.part)));
      for (const other of others) {
        other.joined = part;
        part.area += other.area;
      }
      part.area += spacing * (slice[1] - slice[0]);
      largest = Math.max(largest, part.area);
      return { slice, part };
    });
    before = here;
  }
  return largest;
}
