/** An order in which to eliminate variables, and for each the later ones that it is then coupled to. */
export interface Elimination {
  order: number[];
  /** By variable. */
  couplings: number[][];
}

/**
 * An order with the same fill, in which coupled variables stay close, as the processor's caches like. A
 * variable's parent is the first of its couplings to go, and each variable comes right after all that descend
 * from it.
 */
function depthFirst(order: number[], couplings: number[][]): number[] {
  const turnOf = new Int32Array(couplings.length);
  for (const [turn, variable] of order.entries()) turnOf[variable] = turn;
  const children: number[][] = couplings.map(() => []);
  const stack: number[] = [];
  for (const variable of order) {
    const later = couplings[variable];
    if (later.length === 0) stack.push(variable);
    else children[later.reduce((a, b) => (turnOf[b] < turnOf[a] ? b : a))].push(variable);
  }
  const reversed: number[] = [];
  for (let variable = stack.pop(); variable !== undefined; variable = stack.pop()) {
    reversed.push(variable);
    for (const child of children[variable]) stack.push(child);
  }
  return reversed.reverse();
}

/** Which variables are coupled to which. Lists are quicker than sets, since most are short. */
export class CouplingGraph {
  private readonly couplings: number[][];
  /** By variable: the last call of `addTo` that found it in a list. */
  private readonly seenIn: Int32Array;
  private calls = 0;

  constructor(variableCount: number) {
    this.couplings = Array.from({ length: variableCount }, () => []);
    this.seenIn = new Int32Array(variableCount);
  }

  /** Couples each variable of one list to each of the other. */
  couple(first: readonly number[], second: readonly number[]): void {
    for (const variable of first) this.addTo(variable, second);
    if (first !== second) for (const variable of second) this.addTo(variable, first);
  }

  /**
   * Always takes a variable with the fewest couplings, which keeps the factor sparse. It uses the graph up.
   */
  eliminate(variables: number[]): Elimination {
    const { couplings } = this;
    const byDegree: number[][] = [];
    const file = (variable: number) => {
      const degree = couplings[variable].length;
      byDegree[degree] ??= [];
      byDegree[degree].push(variable);
    };
    for (const variable of variables) file(variable);
    const order: number[] = [];
    const isGone = new Uint8Array(couplings.length);
    for (let degree = 0; order.length < variables.length; ) {
      const variable = byDegree[degree]?.pop();
      if (variable === undefined) degree++;
      else if (!isGone[variable] && couplings[variable].length === degree) {
        isGone[variable] = 1;
        order.push(variable);
        for (const neighbour of couplings[variable]) {
          const around = couplings[neighbour];
          around[around.indexOf(variable)] = around[around.length - 1];
          around.pop();
          this.addTo(neighbour, couplings[variable]);
          file(neighbour);
        }
        degree = Math.max(0, degree - 1);
      }
    }
    return { order: depthFirst(order, couplings), couplings };
  }

  private addTo(variable: number, others: readonly number[]): void {
    const { seenIn } = this;
    const around = this.couplings[variable];
    const call = ++this.calls;
    seenIn[variable] = call;
    for (let i = 0; i < around.length; i++) seenIn[around[i]] = call;
    for (let i = 0; i < others.length; i++) if (seenIn[others[i]] !== call) around.push(others[i]);
  }
}
