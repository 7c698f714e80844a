// The text of a fit's outline (docs/fit-proof.md, "The claim").

export const MAX_VERTICES = 2 ** 18;

const NUMBER = String.raw`(?!-0(?![.\d]))-?(0|[1-9]\d{0,19})(\.\d{0,39}[1-9])?`;
const VERTEX = new RegExp(`^${NUMBER} ${NUMBER}$`);

/** Why a text is no outline, or undefined if it is one. */
export function outlineFault(text: string): string | undefined {
  const vertices = text.split(',', MAX_VERTICES + 1);
  if (vertices.length < 3 || vertices.length > MAX_VERTICES)
    return `expected from 3 to ${MAX_VERTICES} vertices`;
  const index = vertices.findIndex((vertex) => !VERTEX.test(vertex));
  return index < 0 ? undefined : `vertex ${index + 1} is not two decimals in their shortest form`;
}
