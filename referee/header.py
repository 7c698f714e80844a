"""The header's keys, types and limits (certificate.md, "Header" and "Versions")."""

from __future__ import annotations

import re
from fractions import Fraction
from math import isfinite
from typing import NamedTuple, TypeVar

from claims import Claim, Course, Fit, check_claim
from outline import read_outline
from problem import (
    FORWARD,
    MOST_TREE_HALLWAYS,
    REVERSE,
    RIGHT_ANGLE,
    Angle,
    Lemma,
    Number,
    Problem,
    check_problem,
    check_triple,
    check_upright,
)
from reading import Invalid, require, within
from strict_json import parse_json

Value = TypeVar("Value")

MOST_LEMMAS = 256
MOST_HALLWAYS = {
    "paper": MOST_TREE_HALLWAYS,
    "fast": MOST_TREE_HALLWAYS,
    "second-order": 20000,
    "ridge": 20000,
}
# The version that adds a method or a key, if it is not the first.
FIRST_VERSION = {
    "second-order": 2,
    "atLeast": 2,
    "corridor": 2,
    "bend": 2,
    "ridge": 3,
    "bendDegrees": 3,
    "entryWidth": 4,
    "exitWidth": 4,
    "way": 4,
    "outline": 4,
}
MOST_WITNESS_STRINGS = 40000
FRACTION = re.compile(r"[1-9][0-9]{0,1499}(/[1-9][0-9]{0,1499})?")
MOST_WIDTH_DIGITS = 40
WITNESS_STRING = re.compile(r"-?[0-9]{1,40}(/[1-9][0-9]{0,39})?")
COURSE_KEYS = "ambidextrous corridor? bend? bendDegrees? entryWidth? exitWidth?"
CLAIM_KEYS = {
    "bound": "",
    "area": f"area {COURSE_KEYS} way?",
    "rotation": "degrees area",
    "at-least": f"atLeast {COURSE_KEYS} way?",
    "enclosure": f"atLeast area {COURSE_KEYS} way?",
    "fit": f"outline scaleAtLeast scaleAtMost mirrored? {COURSE_KEYS}",
}


class Header(NamedTuple):
    claim: Claim
    lemmas: list[Lemma]


def typed(value: object, kind: type[Value], what: str) -> Value:
    if not isinstance(value, kind):
        raise Invalid(f"{what} has the wrong type")
    return value


def fields(value: object, keys: str, what: str) -> dict[str, object]:
    """An object with these keys. One that ends in `?` may be left out, and `…` allows any others."""
    found = typed(value, dict, what)
    names = keys.split()
    for name in names:
        require(name in found or name[-1] in "?…", f"{what} lacks the key {name}")
    known = {name.rstrip("?") for name in names}
    require("…" in known or known.issuperset(found), f"{what} has an unknown key")
    return found


def check_version(name: str, version: int) -> None:
    require(version >= FIRST_VERSION.get(name, 1), f"version {version} has no {name}")


def read_number(value: object) -> Number:
    text = typed(value, str, "a fraction")
    require(FRACTION.fullmatch(text) is not None, "a fraction is malformed")
    return Number(Fraction(text), text)


def read_width(value: object) -> Number:
    width = read_number(value)
    require(max(map(len, width.text.split("/"))) <= MOST_WIDTH_DIGITS, "a width has too many digits")
    return width


def read_triple(value: object, version: int) -> Angle:
    sides = [typed(side, float, "a triple") for side in typed(value, list, "a triple")]
    require(len(sides) == 3, "a triple does not have three numbers")
    require(all(side.is_integer() for side in sides), "a triple is not of whole numbers")
    triple = Angle(*map(int, sides))
    check_triple(triple)
    require(version >= 4 or triple.b >= 0, f"version {version} has no angle above 90°")
    return triple


def read_problem(value: object, version: int) -> Problem:
    found = fields(value, "angles mirroredAngles final bend? exitWidth? way?", "the problem")
    for key in found:
        check_version(key, version)
    require(found.get("way", REVERSE) == REVERSE, "a problem's way is not reverse")
    final = fields(found["final"], "min max", "final")
    plain, mirrored = (
        [read_triple(triple, version) for triple in typed(found[key], list, key)]
        for key in ("angles", "mirroredAngles")
    )
    return Problem(
        plain,
        mirrored,
        final_min=read_triple(final["min"], version),
        final_max=read_triple(final["max"], version),
        bend=read_triple(found["bend"], version) if "bend" in found else RIGHT_ANGLE,
        stated_exit_width=read_width(found["exitWidth"]) if "exitWidth" in found else None,
        way=REVERSE if "way" in found else FORWARD,
    )


def check_notes(value: object) -> None:
    notes = fields(value, "witness seconds history …", "notes")
    witness = [typed(text, str, "the witness") for text in typed(notes["witness"], list, "the witness")]
    require(len(witness) <= MOST_WITNESS_STRINGS, "the witness is too long")
    require(all(map(WITNESS_STRING.fullmatch, witness)), "the witness is malformed")
    numbers = [notes["seconds"]]
    for entry in typed(notes["history"], list, "the history"):
        moment = fields(entry, "seconds upper lower …", "the history")
        numbers += [moment["seconds"], moment["upper"], moment["lower"]]
    require(all(isfinite(typed(number, float, "a note")) for number in numbers), "a note is not finite")


def read_lemma(value: object, version: int) -> tuple[Lemma, Number]:
    """The lemma, and its bound as it is written."""
    found = fields(value, "problem method floor bound notes?", "the lemma")
    method = typed(found["method"], str, "the method")
    require(method in MOST_HALLWAYS, "the method is unknown")
    check_version(method, version)
    problem = read_problem(found["problem"], version)
    require(len(problem.hallways) <= MOST_HALLWAYS[method], "there are too many hallways")
    check_problem(problem)
    require(method != "paper" or problem.exit_width == 1, "the paper's method needs arms of equal width")
    if problem.is_sharp and method != "ridge":
        require(method == "fast", "the method is not allowed above 90°")
        check_upright(problem)
    floor, bound = read_number(found["floor"]), read_number(found["bound"])
    require(Fraction(1, 2) <= floor.value <= bound.value, "the floor is not between 1/2 and the bound")
    if "notes" in found:
        check_notes(found["notes"])
    return Lemma(problem, method, floor.value, bound.value), bound


def read_fit(found: dict[str, object]) -> Fit:
    require(found.get("mirrored", True) is True, "mirrored is not true")
    outline = read_outline(typed(found["outline"], str, "the outline"))
    return Fit(
        outline, read_width(found["scaleAtLeast"]), read_width(found["scaleAtMost"]), "mirrored" in found
    )


def read_claim(value: object, version: int, bounds: list[Number]) -> Claim:
    kind = typed(fields(value, "kind …", "the claim")["kind"], str, "the claim's kind")
    require(kind in CLAIM_KEYS, "the claim's kind is unknown")
    found = fields(value, f"kind {CLAIM_KEYS[kind]}", "the claim")
    for key in found:
        check_version(key, version)
    require(found.get("corridor", "z") == "z", "the corridor is unknown")
    require(found.get("way", FORWARD) in (FORWARD, REVERSE), "the way is unknown")
    course = Course(
        ambidextrous=typed(found.get("ambidextrous", False), bool, "ambidextrous"),
        z_corridor="corridor" in found,
        stated_bend=read_triple(found["bend"], version) if "bend" in found else None,
        bend_degrees=read_number(found["bendDegrees"]) if "bendDegrees" in found else None,
        stated_width=read_width(found["entryWidth"]) if "entryWidth" in found else None,
        stated_exit_width=read_width(found["exitWidth"]) if "exitWidth" in found else None,
        way=typed(found["way"], str, "the way") if "way" in found else None,
    )
    if kind == "fit":
        return Claim(course, fit=read_fit(found))
    if kind == "bound":
        require(len(bounds) > 0, "there is no lemma")
        return Claim(course, bound=bounds[0])
    numbers = {key: read_number(found[key]) for key in ("area", "degrees", "atLeast") if key in found}
    return Claim(
        course, area=numbers.get("area"), degrees=numbers.get("degrees"), at_least=numbers.get("atLeast")
    )


def read_header(data: bytes, version: int) -> Header:
    found = fields(parse_json(data), "claim lemmas", "it")
    entries = typed(found["lemmas"], list, "lemmas")
    require(len(entries) <= MOST_LEMMAS, "there are too many lemmas")
    lemmas, bounds = [], []
    for number, entry in enumerate(entries, 1):
        with within(f"lemma {number}"):
            lemma, bound = read_lemma(entry, version)
        lemmas.append(lemma)
        bounds.append(bound)
    claim = read_claim(found["claim"], version, bounds)
    check_claim(claim, lemmas)
    return Header(claim, lemmas)
