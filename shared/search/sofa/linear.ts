import { FIXED_BITS, type RoundedForm, UNIT } from '../../kernel/second-order/form';

const FIXED_SCALE = 2 ** Number(FIXED_BITS);

/** An affine function of a program's variables, in floating point. */
export class Linear {
  static readonly ZERO = new Linear(new Map());
  static readonly ONE = Linear.variable(UNIT);

  private constructor(private readonly terms: Map<number, number>) {}

  static variable(variable: number): Linear {
    return new Linear(new Map([[variable, 1]]));
  }

  times(factor: number): Linear {
    return Linear.ZERO.plus(this, factor);
  }

  plus(other: Linear, factor = 1): Linear {
    const terms = new Map(this.terms);
    for (const [variable, value] of other.terms)
      terms.set(variable, (terms.get(variable) ?? 0) + factor * value);
    return new Linear(terms);
  }

  at(point: number[]): number {
    let sum = 0;
    for (const [variable, value] of this.terms) sum += value * point[variable];
    return sum;
  }

  rounded(): RoundedForm {
    const units = Array.from(this.terms.values(), (value) => BigInt(Math.round(value * FIXED_SCALE)));
    return { variables: [...this.terms.keys()], units };
  }
}
