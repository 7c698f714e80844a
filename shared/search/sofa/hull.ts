import { clamp } from '../grid';
import { Roof } from './roof';
import { FAR, mirrored, type Wall } from './walls';

/** Enough to narrow the whole range of x to the error of doubles. */
const NARROWINGS = 100;

/** The convex part of the strip that outer walls leave. */
export class Hull {
  private readonly roof: Roof;
  /** The roof of the mirror image. */
  private readonly underside: Roof;

  /** @param isSymmetric Whether the walls' mirror images count too. */
  constructor(walls: Wall[], isSymmetric: boolean) {
    const all = isSymmetric ? [...walls, ...walls.map(mirrored)] : walls;
    this.roof = new Roof(all.filter(({ b }) => b > 0));
    this.underside = isSymmetric ? this.roof : new Roof(all.filter(({ b }) => b < 0).map(mirrored));
  }

  floorAt(x: number): number {
    return 1 - this.underside.heightAt(x);
  }

  ceilingAt(x: number): number {
    return this.roof.heightAt(x);
  }

  /** The least and the greatest x at which it is higher than `least`, if it is anywhere. */
  endsAbove(least: number): number[] | undefined {
    const heightAt = (x: number) => this.ceilingAt(x) - this.floorAt(x);
    let from = -FAR;
    let to = FAR;
    for (let round = 0; round < NARROWINGS; round++) {
      const third = (to - from) / 3;
      if (heightAt(from + third) < heightAt(to - third)) from += third;
      else to -= third;
    }
    const highest = heightAt(from) > heightAt(to) ? from : to;
    if (!(heightAt(highest) > least)) return undefined;
    return [-FAR, FAR].map((outside) => {
      let inside = highest;
      for (let round = 0; round < NARROWINGS; round++) {
        const middle = (inside + outside) / 2;
        if (heightAt(middle) > least) inside = middle;
        else outside = middle;
      }
      return inside;
    });
  }

  /** For a normal, the offset of the wall that touches the hull. */
  supports(): (normal: Wall) => number {
    const [left, right] = this.endsAbove(0) ?? [0, 0];
    return (normal) => {
      const isUp = normal.b > 0;
      const touched = isUp ? this.roof.touchedAt(normal) : this.underside.touchedAt(mirrored(normal));
      const x = clamp(touched, left, right);
      return normal.a * x + normal.b * (isUp ? this.ceilingAt(x) : this.floorAt(x));
    };
  }
}
