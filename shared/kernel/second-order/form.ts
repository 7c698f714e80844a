/** A numerator and a positive denominator. Nothing here is reduced: a gcd costs more than it saves. */
export type Ratio = readonly [bigint, bigint];

export const negated = ([numerator, denominator]: Ratio): Ratio => [-numerator, denominator];
export const difference = ([a, b]: Ratio, [c, d]: Ratio): Ratio => [a * d - c * b, b * d];
export const isBelow = ([a, b]: Ratio, [c, d]: Ratio): boolean => a * d < c * b;

/** The variable that is always 1. */
export const UNIT = 0;

/** Rounded coefficients count in units of 2^-FIXED_BITS. */
export const FIXED_BITS = 80n;

/** A form's coefficients, each less than one unit from the true one. */
export interface RoundedForm {
  variables: readonly number[];
  units: bigint[];
}

/** An affine function of a leaf's variables, exactly. */
export class Form {
  static readonly ZERO = new Form([], [], 1n);

  private constructor(
    private readonly variables: readonly number[],
    private readonly numerators: readonly bigint[],
    private readonly denominator: bigint,
  ) {}

  static variable(variable: number): Form {
    return new Form([variable], [1n], 1n);
  }

  /** The variables must be distinct, and the denominator positive. */
  static sum(variables: readonly number[], numerators: readonly bigint[], denominator: bigint): Form {
    return new Form(variables, numerators, denominator);
  }

  static constant([numerator, denominator]: Ratio): Form {
    return new Form([UNIT], [numerator], denominator);
  }

  times([numerator, denominator]: Ratio): Form {
    if (numerator === 0n) return Form.ZERO;
    const numerators = this.numerators.map((own) => own * numerator);
    return new Form(this.variables, numerators, this.denominator * denominator);
  }

  /** The divisor must be positive. */
  over([numerator, denominator]: Ratio): Form {
    return this.times([denominator, numerator]);
  }

  plus(other: Form): Form {
    return this.combined(other, this.denominator);
  }

  minus(other: Form): Form {
    return this.combined(other, -this.denominator);
  }

  rounded(): RoundedForm {
    const units = this.numerators.map((numerator) => (numerator << FIXED_BITS) / this.denominator);
    return { variables: this.variables, units };
  }

  private combined(other: Form, factor: bigint): Form {
    // Arrays that are pushed to keep spare room, which would be most of a large leaf's memory.
    const variables = this.variables.concat(
      other.variables.filter((added) => !this.variables.includes(added)),
    );
    const numerators = variables.map((variable, term) => {
      const place = other.variables.indexOf(variable);
      if (term >= this.numerators.length) return other.numerators[place] * factor;
      const own = this.numerators[term] * other.denominator;
      return place < 0 ? own : own + other.numerators[place] * factor;
    });
    return new Form(variables, numerators, this.denominator * other.denominator);
  }
}
