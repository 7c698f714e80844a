import { boundaryOf } from '../shared/pictures/boundary';

const part = (...columns) => columns.map(([x, floor, ceiling]) => ({ x, floor, ceiling }));
const STEM = part([0, 0, 8], [1, 0, 8]);
const LOWER = part([1, 0, 2], [3, 0, 1]);
const UPPER = part([1, 5, 7], [3, 6, 7]);

test.each([
  ['an overhang', [UPPER, STEM, LOWER], '0,0 1,0 3,0 3,1 1,2 1,5 3,6 3,7 1,7 1,8 0,8'],
  ['parts that lie on each other', [LOWER, part([1, 2, 4], [3, 1, 4])], '1,0 3,0 3,1 3,4 1,4 1,2'],
  ['a hole', [STEM, LOWER, UPPER, part([3, 0, 7], [4, 0, 7])], '0,0 1,0 3,0 4,0 4,7 3,7 1,7 1,8 0,8'],
  ['parts that share a point', [LOWER, part([3, 1, 2], [4, 1, 2])], '1,0 3,0 3,1 4,1 4,2 3,2 3,1 1,2'],
])('the boundary of %s', (_name, parts, vertices) => expect(boundaryOf(parts).join(' ')).toBe(vertices));
