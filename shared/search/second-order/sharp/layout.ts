// Fits the stretches of a leaf for a sharp corner to a placing. Any fit is sound.

import type { Layout, Link, SideLayout, Stretch } from '../../../kernel/second-order/bound';
import { CEILING, EDGE, FINAL_STRIP, FLOOR, lineOf, type Side } from '../../../kernel/second-order/lines';
import { PARTS } from '../../../kernel/second-order/marks';
import { cornerOf, footOf, type Hand, LEFT, type Point, RIGHT } from '../../../kernel/second-order/points';
import type { Outlook, ViewFacts } from './facts';
import { meeting, type Scene } from './scene';

/** Tails are this many times as far apart as a lemma's hallways. They err far less. */
export const TAIL_SPARSITY = 4;
/** Up to this many sorted corners all serve as tails. */
const FEW_ANCHORS = 60;

/**
 * In stations: how far apart the corners are that a leaf follows between two anchors. Each lowers the bound but
 * bends it upward, and at 137° closer ones cost its concavity.
 */
const TOOTH_WIDTH = 4;

export interface Lead {
  outlook: Outlook;
  /** A ridge has all its corners as anchors. */
  facts: ViewFacts;
  hasButterfly: boolean;
  /** In reverse, with no anchor: one or two inner lines that are obstacles everywhere, by rising slope. */
  strays?: number[];
  /** In reverse: whether the floor leaves out the final strip's inner line. */
  skipsStrip?: boolean;
  /** The hallways of the order to prove. */
  aim: number[];
}

class Fit {
  private readonly marks: Point[];
  /** The first anchor's place among the marks. */
  private readonly first: number;

  constructor(
    private readonly lead: Lead,
    private readonly scene: Scene,
  ) {
    this.marks = lead.outlook.marksOf(lead.facts);
    this.first = lead.outlook.isHalf ? 0 : 1;
  }

  half(): Layout {
    return [this.sideOf([...this.core(), ...this.lobe()]), this.roof()];
  }

  reverse(): Layout {
    const { outlook, facts, hasButterfly, strays = [] } = this.lead;
    const { anchors } = facts;
    const strip = hasButterfly ? [FINAL_STRIP] : [];
    const end = (this.marks.length - 1) * PARTS;
    const floor: Stretch[] =
      anchors.length === 0
        ? this.along(strays, end)
        : [
            ...(this.lead.skipsStrip
              ? []
              : this.along([...strip, lineOf(anchors[0], LEFT)], PARTS).slice(0, -1)),
            { to: PARTS, corner: anchors[0] },
            ...this.core(),
            { to: end, corner: anchors[anchors.length - 1] },
          ];
    const walls = outlook.family.members.flatMap((hallway) => [
      lineOf(hallway, LEFT),
      lineOf(hallway, RIGHT),
    ]);
    const chain = this.bySlope(CEILING, [EDGE, ...strip, ...walls]).map((line) => ({ line, raised: false }));
    return [this.sideOf(floor), { marks: [], stretches: [{ to: PARTS, chain }] }];
  }

  /** In the first gap: each of these lines, by rising slope, until the next takes over. */
  private along(lines: number[], end: number): Stretch[] {
    const { scene, marks } = this;
    const meets = (line: number, next: number) => meeting(scene.line(FLOOR, line), scene.line(FLOOR, next));
    return lines.map((line, place) => ({
      to: place + 1 < lines.length ? scene.positionOf(meets(line, lines[place + 1]), marks, 0) : end,
      chain: [{ line, raised: false }],
    }));
  }

  private floorChain(lines: number[]): Link[] {
    return this.bySlope(FLOOR, lines).map((line) => ({ line, raised: lines.length > 1 }));
  }

  private sideOf(stretches: Stretch[]): SideLayout {
    return { marks: this.marks.slice(1, -1), stretches };
  }

  private inner(hallway: number, hand: Hand) {
    return this.scene.line(FLOOR, lineOf(hallway, hand));
  }

  private bySlope(side: Side, lines: number[]): number[] {
    const slopeOf = (line: number) => {
      const [rise, run] = this.scene.lines.at(side, line).slope;
      return Number(rise) / Number(run);
    };
    return lines
      .map((line) => ({ line, slope: slopeOf(line) }))
      .sort((first, second) => first.slope - second.slope)
      .map(({ line }) => line);
  }

  /** From the first anchor to the last: a ridge as far as there is one, and then teeth. */
  private core(): Stretch[] {
    const {
      outlook: { family, isHalf },
      facts: { anchors, ridgeEnd },
    } = this.lead;
    const sorted = isHalf ? Math.max(0, anchors.indexOf(ridgeEnd as number)) : anchors.length - 1;
    const ridge: Stretch = {
      to: (this.first + sorted) * PARTS,
      ridge: [family.beyond(anchors[0], LEFT), family.beyond(anchors[sorted], RIGHT)],
    };
    return [
      ...(sorted > 0 ? [ridge] : []),
      ...anchors.slice(sorted + 1).flatMap((_, gap) => this.teeth(sorted + gap)),
    ];
  }

  /** From one anchor to the next, over a few of the corners between. */
  private teeth(gap: number): Stretch[] {
    const { family } = this.lead.outlook;
    const [left, right] = this.lead.facts.anchors.slice(gap);
    const [from, to] = [family.stations[left], family.stations[right]];
    const corners = [left, ...family.dividing(from, to, Math.round((to - from) / TOOTH_WIDTH)), right];
    let reached = 0;
    return corners.map((corner, index) => {
      if (corner === right) return { to: (gap + 1) * PARTS, corner };
      const dip = meeting(this.inner(corner, RIGHT), this.inner(corners[index + 1], LEFT));
      reached = Math.max(reached, this.scene.positionOf(dip, this.marks, gap));
      return { to: reached, corner };
    });
  }

  /** From the last anchor down its inner line, and on along the tails and the edge. */
  private lobe(): Stretch[] {
    const {
      outlook,
      facts: { anchors, tails },
      hasButterfly,
    } = this.lead;
    const corner = anchors[anchors.length - 1];
    const stride = anchors.length > FEW_ANCHORS ? TAIL_SPARSITY : 1;
    const sorted = anchors.slice(0, -1).filter((_, place) => place % stride === 0);
    const leaders = tails.filter(({ hallway }) => !outlook.hasLeftWall(hallway)).map(({ anchor }) => anchor);
    const inward = [...new Set([...sorted, ...leaders, ...tails.map(({ hallway }) => hallway)])];
    const strip = hasButterfly && outlook.index === 1 ? [FINAL_STRIP] : [];
    const lines = [...inward.map((hallway) => lineOf(hallway, RIGHT)), EDGE, ...strip];
    const own = this.inner(corner, RIGHT);
    const cut = Math.min(
      ...lines
        .filter((line) => line !== lineOf(corner, RIGHT))
        .map((line) => meeting(own, this.scene.line(FLOOR, line))),
    );
    return [
      { to: this.scene.positionOf(cut, this.marks, anchors.length - 1), corner },
      { to: (this.marks.length - 1) * PARTS, chain: this.floorChain(lines) },
    ];
  }

  /** The edge, and then the right walls. Those that are flatter than the footed one must be raised. */
  private roof(): SideLayout {
    const {
      outlook,
      facts: { anchors, foot, tails },
      hasButterfly,
      aim,
    } = this.lead;
    const { members, stations } = outlook.family;
    const marks = [cornerOf(anchors[0]), footOf(foot as number, RIGHT), RIGHT];
    const isFlat = (hallway: number) => stations[hallway] < stations[foot as number];
    // A flat wall that nothing else holds could drift without limit.
    const held = new Set([...tails.map(({ hallway }) => hallway), ...aim]);
    const links: Link[] = members
      .filter((hallway) => outlook.hasRightWall(hallway) && (!isFlat(hallway) || held.has(hallway)))
      .map((hallway) => ({ line: lineOf(hallway, RIGHT), raised: isFlat(hallway) }));
    const chain =
      hasButterfly && outlook.index === 0 ? [{ line: FINAL_STRIP, raised: true }, ...links] : links;
    const edge = this.scene.line(CEILING, EDGE);
    const cut = Math.min(
      ...chain.slice(0, 3).map(({ line }) => meeting(edge, this.scene.line(CEILING, line))),
    );
    return {
      marks: marks.slice(1, -1),
      stretches: [
        { to: this.scene.positionOf(cut, marks, 0), chain: [{ line: EDGE, raised: false }] },
        { to: 2 * PARTS, chain },
      ],
    };
  }
}

export function fitView(lead: Lead, scene: Scene): Layout {
  const fit = new Fit(lead, scene);
  return lead.outlook.isHalf ? fit.half() : fit.reverse();
}
