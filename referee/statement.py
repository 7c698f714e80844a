"""The words of a valid file's statement (certificate.md, "The verdict")."""

from __future__ import annotations

import math
from hashlib import sha256

from claims import Course, Fit
from header import Header
from problem import MOST_TREE_HALLWAYS, Angle, Number, Problem

MOST_LISTED_VERTICES = 8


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
        return f"{'180° − ' if b < 0 else ''}arcsin({a}/{c}) ≈ {degrees}°"
    return "90°"


def widths_text(course: Course) -> str:
    first, second = map(number_text, course.widths)
    if course.stated_exit_width:
        return f" from an arm of width {first} into one of width {second}"
    return f" in a corridor of width {first}" if course.stated_width else ""


def z_text(course: Course, which_corridors: str) -> str:
    scale = f", scaled to width {number_text(course.stated_width)}," if course.stated_width else ""
    return f"the Z-shaped corridor Z_D{scale} for {which_corridors} D ≥ 7"


def sofa_text(course: Course, which_corridors: str) -> str:
    if course.z_corridor:
        return f"sofa that passes {z_text(course, which_corridors)}"
    widths = widths_text(course)
    if course.ambidextrous:
        return f"ambidextrous sofa{widths}"
    if course.stated_bend or widths:
        way = f" by the {course.way} way" if course.way else ""
        return f"sofa that gets round a bend of {bend_text(course)}{widths}{way}"
    return "moving sofa"


def polygon_text(fit: Fit) -> str:
    text, count = fit.outline.text, len(fit.outline.vertices)
    if count <= MOST_LISTED_VERTICES:
        return f"The polygon ({text.replace(',', ', ')})"
    return (
        f"The polygon of {count} vertices whose outline has the SHA-256 {sha256(text.encode()).hexdigest()}"
    )


def fit_text(fit: Fit, course: Course) -> str:
    never, proviso = "at no scale", ""
    if course.z_corridor:
        action = f"passes {'the mirror image of ' if fit.is_mirrored else ''}{z_text(course, 'every')}"
        never = "for no such D at any scale"
        proviso = " at which it lies in a disc of a diameter below D − 1 widths"
    elif course.ambidextrous:
        action = f"turns either way from one start{widths_text(course)}"
    else:
        side = "left" if fit.is_mirrored else "right"
        action = f"gets round a bend of {bend_text(course)} to the {side}{widths_text(course)}"
    return (
        f"{polygon_text(fit)} {action} at every scale up to {number_text(fit.scale_at_least)}, "
        f"and {never} of {number_text(fit.scale_at_most)} or more{proviso}."
    )


def statement_of(header: Header) -> str:
    claim = header.claim
    if claim.fit:
        return fit_text(claim.fit, claim.course)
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
