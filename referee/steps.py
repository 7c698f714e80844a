"""Theorems D and E: one step of a second-order or a ridge lemma, checked alone."""

from __future__ import annotations

from dataclasses import replace

from affine import Affine, constant, variable
from facts import Step
from fast_leaf import FastLeaves
from lines import CORNER, HEEL, RIGHT_END, RIGHT_FOOT, Order, Scene, hallway_of, point_number, role_of
from problem import (
    MOST_TREE_HALLWAYS,
    ZERO_ANGLE,
    Angle,
    Lemma,
    Problem,
    check_problem,
    check_triple,
    check_upright,
)
from reading import Reader, named, require, within
from ridge import Block, block_for, block_speeds
from second_order_leaf import check_leaf
from trees import check_nodes, root_box
from unit_frame import fast_ranges, hallway_obstacles, sigma_of, support_conditions, x_of
from views import HALVES, View, views_of

MOST_TREE_ORDERS = 128
MOST_CASES = 255
# What a step proves, and by what.
LEMMA, ORDER, BLOCK = 0, 1, 2
TREE, LEAF, CASES = 0, 1, 2


def unit_frame_place(problem: Problem, view: View, tilt: Angle, point: int) -> Affine:
    role, number = role_of(point), hallway_of(point)
    require(view not in HALVES or role not in (None, HEEL), "an order of a tree names an end or a heel")
    if role is None:
        return constant(1 if point == RIGHT_END else 0)
    is_mirrored = view is View.LEFT_HALF
    if role == CORNER:
        x, y = variable(x_of(number)), variable(x_of(number) + 1)
    else:
        _, wall_f, wall_h = hallway_obstacles(problem, number)
        x = (wall_f if role == RIGHT_FOOT and not is_mirrored else wall_h).foot()
        y = variable(sigma_of(problem))
    return x * (-tilt.cos if is_mirrored else tilt.cos) - y * tilt.sin


def unit_frame_gap(scene: Scene, order: Order) -> Affine:
    """The side condition of an order in a tree."""
    problem, trail = scene.problem, scene.trail(order)
    if trail is None:
        low, high = (
            unit_frame_place(problem, scene.view, scene.tilt, end) for end in (order.low, order.high)
        )
        return high - low
    first, second = x_of(hallway_of(order.low)), x_of(hallway_of(order.high))
    x, y = variable(second) - variable(first), variable(second + 1) - variable(first + 1)
    alpha = problem.hallways[trail.leader].alpha
    lean = alpha.negated() if scene.view is View.LEFT_HALF else problem.bend.minus(alpha)
    return x * lean.sin + y * lean.cos


def check_tree(reader: Reader, scenes: list[Scene], lemma: Lemma, orders: list[Order]) -> None:
    problem = scenes[0].problem
    require(len(problem.hallways) <= MOST_TREE_HALLWAYS, "too many hallways for a tree")
    require(len(orders) <= MOST_TREE_ORDERS, "too many orders for a tree")
    if problem.is_sharp:
        check_upright(problem)
        require(not problem.butterfly, "above 90° a step with a butterfly can have no tree")
    by_view = {scene.view: scene for scene in scenes}
    gaps = [unit_frame_gap(by_view[order.view], order) for order in orders]
    leaves = FastLeaves(problem, lemma.bound, support_conditions(problem) + gaps)
    check_nodes(reader, root_box(fast_ranges(problem, lemma.floor)), leaves.check, most_open=0)


def read_triple(reader: Reader, is_signed: bool) -> Angle:
    return Angle(reader.natural(), reader.signed() if is_signed else reader.natural(), reader.natural())


def read_angles(reader: Reader, allowed: dict[Angle, int], is_signed: bool) -> list[Angle]:
    count = reader.at_most(len(allowed), "the number of hallways")
    angles = [read_triple(reader, is_signed) for _ in range(count)]
    require(all(angle in allowed for angle in angles), "a hallway is not one of the lemma's")
    return angles


def read_tilt(reader: Reader) -> Angle:
    tilt = read_triple(reader, is_signed=True)
    check_triple(tilt)
    require(0 < tilt.a < tilt.b, "the tilt is not between 0° and 45°")
    return tilt


def read_pair(reader: Reader) -> tuple[int, int]:
    return reader.natural(), reader.natural()


def order_of(scenes: list[Scene], pair: tuple[int, int]) -> Order:
    low, high = pair
    scene = scenes[-1] if low >= scenes[-1].offset else scenes[0]
    return scene.order(low, high)


def check_block(reader: Reader, scenes: list[Scene], lemma: Lemma, given: list[Order]) -> Block:
    scene = named(scenes, reader.natural() if len(scenes) > 1 else 0, "half")
    block, speeds = block_speeds(scene, [reader.natural() for _ in range(4)])
    for number, speed in enumerate(speeds, 1):
        with within(f"leaf {number}"):
            check_leaf(reader, scenes, lemma, given, speed)
    return block


def check_cases(reader: Reader, scenes: list[Scene], lemma: Lemma, orders: list[Order]) -> None:
    """A proof by cases, after its first 2. What waits is the orders that each case adds."""
    order = order_of(scenes, read_pair(reader))
    waiting = [[order.reverse()], [order]]
    splits, leaves = 1, 0
    while waiting:
        added = waiting.pop()
        kind = reader.natural()
        require(kind in (LEAF, CASES), "a case is proved neither by a leaf nor by cases")
        if kind == LEAF:
            leaves += 1
            with within(f"leaf {leaves}"):
                check_leaf(reader, scenes, lemma, orders + added)
        else:
            splits += 1
            require(splits <= MOST_CASES, "there are too many proofs by cases")
            order = order_of(scenes, read_pair(reader))
            waiting += [[*added, order.reverse()], [*added, order]]


def check_proof(reader: Reader, scenes: list[Scene], lemma: Lemma, orders: list[Order]) -> None:
    kind = reader.at_most(CASES if lemma.problem.is_sharp else LEAF, "the kind of proof")
    if kind == TREE:
        check_tree(reader, scenes, lemma, orders)
    elif kind == LEAF:
        check_leaf(reader, scenes, lemma, orders)
    else:
        check_cases(reader, scenes, lemma, orders)


class Steps:
    def __init__(self, lemma: Lemma) -> None:
        self.lemma = lemma
        plain, mirrored = lemma.problem.plain, lemma.problem.mirrored
        self.plain = {angle: number for number, angle in enumerate(plain)}
        self.mirrored = {angle: number for number, angle in enumerate(mirrored, len(plain))}

    def check(self, piece: bytes) -> Step:
        reader, lemma = Reader(piece), self.lemma
        is_sharp, views = lemma.problem.is_sharp, views_of(lemma.problem)
        plain = read_angles(reader, self.plain, is_sharp)
        mirrored = read_angles(reader, self.mirrored, is_sharp)
        numbers = [self.plain[angle] for angle in plain] + [self.mirrored[angle] for angle in mirrored]
        tilt = read_tilt(reader) if views == HALVES else ZERO_ANGLE
        most_orders = (3 * len(numbers) + 2) * (2 if is_sharp else 1)
        pairs = [read_pair(reader) for _ in range(reader.at_most(most_orders, "the number of orders"))]
        aim = reader.at_most(BLOCK if lemma.is_ridge else ORDER, "the kind of a step")

        problem = replace(lemma.problem, plain=plain, mirrored=mirrored)
        if lemma.is_ridge and aim != LEMMA and not problem.is_reverse:
            problem = replace(problem, final_min=problem.bend, final_max=problem.bend)
        check_problem(problem)
        scenes = [Scene(problem, view, tilt) for view in views]

        block = None
        given = [order_of(scenes, pair) for pair in pairs]
        proved = [order_of(scenes, read_pair(reader))] if aim == ORDER else []
        if aim == BLOCK:
            block = check_block(reader, scenes, lemma, given)
        else:
            check_proof(reader, scenes, lemma, given + [order.reverse() for order in proved])
        require(reader.at_end(), "bytes follow the proof")

        def in_lemma(point: int) -> int:
            role = role_of(point)
            return point if role is None else point_number(numbers[hallway_of(point)], role)

        def as_fact(order: Order) -> Order:
            return Order(order.view, in_lemma(order.low), in_lemma(order.high))

        needs = [(as_fact(order), block_for(scenes[views.index(order.view)], order)) for order in given]
        return Step(tilt, needs, [as_fact(order) for order in proved], block)
