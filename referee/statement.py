"""The words of a valid file's statement (certificate.md, "The verdict")."""

from __future__ import annotations

import math
from hashlib import sha256

from claims import Course
from header import Header
from problem import MOST_TREE_HALLWAYS, Angle, Number, Problem


def without_trailing_zeros(decimal: str) -> str:
    return decimal.rstrip("0").rstrip(".")


def number_text(number: Number) -> str:
    scaled = number.value * 10**15
    if scaled.denominator != 1:
        return number.text
    whole, places = divmod(scaled.numerator, 10**15)
    return without_trailing_zeros(f"{whole}.{places:015}")


def triple_text(angle: Angle) -> str:
    return f"({angle.a},{angle.b},{angle.c})"


def list_text(angles: list[Angle], problem: Problem) -> str:
    text = " ".join(map(triple_text, angles))
    if len(problem.hallways) <= MOST_TREE_HALLWAYS or len(angles) < 4:
        return text
    digest = sha256(text.encode()).hexdigest()[:16]
    return f"{triple_text(angles[0])} … {triple_text(angles[-1])}, {len(angles)} in all, SHA-256 {digest}"


def problem_text(problem: Problem) -> str:
    parts = [f"angles {list_text(problem.plain, problem)}"]
    if problem.mirrored:
        parts.append(f"mirrored {list_text(problem.mirrored, problem)}")
    if problem.butterfly:
        parts.append(f"final {triple_text(problem.final_min)} to {triple_text(problem.final_max)}")
    if problem.bend.sin < 1:
        parts.append(f"bend {triple_text(problem.bend)}")
    if problem.stated_exit_width:
        parts.append(f"exit width {number_text(problem.stated_exit_width)}")
    return f"G[{'; '.join(parts)}]"


def bend_text(course: Course) -> str:
    if course.bend_degrees:
        return f"{number_text(course.bend_degrees)}°"
    if course.stated_bend:
        a, b, c = course.stated_bend
        # Floating point serves only this gloss: the statement names the bend exactly.
        degrees = without_trailing_zeros(f"{math.degrees(math.atan2(a, b)):.8f}")
        return f"arcsin({a}/{c}) ≈ {degrees}°"
    return "90°"


def sofa_text(course: Course, which_corridors: str) -> str:
    first, second = map(number_text, course.widths)
    if course.z_corridor:
        scale = f", scaled to width {first}," if course.stated_width else ""
        return f"sofa that passes the Z-shaped corridor Z_D{scale} for {which_corridors} D ≥ 7"
    if course.stated_exit_width:
        widths = f" from an arm of width {first} into one of width {second}"
    else:
        widths = f" in a corridor of width {first}" if course.stated_width else ""
    if course.ambidextrous:
        return f"ambidextrous sofa{widths}"
    if course.stated_bend or widths:
        return f"sofa that gets round a bend of {bend_text(course)}{widths}"
    return "moving sofa"


def statement_of(header: Header) -> str:
    claim = header.claim
    if claim.bound:
        return f"{problem_text(header.lemmas[0].problem)} ≤ {number_text(claim.bound)}"
    if claim.area and claim.degrees:
        return (
            f"Every moving sofa of area above {number_text(claim.area)}, and so every largest one, "
            f"rotates by at least {number_text(claim.degrees)}°."
        )
    sentences = []
    if claim.at_least:
        sentences.append(f"Some {sofa_text(claim.course, 'every')} has area ≥ {number_text(claim.at_least)}.")
    if claim.area:
        sentences.append(f"Every {sofa_text(claim.course, 'some')} has area ≤ {number_text(claim.area)}.")
    return " ".join(sentences)
