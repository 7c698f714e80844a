"""The piece of a `fit`: its polygon and corners, for the route and the ring (fit-proof.md, "Corners")."""

from __future__ import annotations

from claims import Course, Fit
from motion import Corner
from problem import RIGHT_ANGLE, STRAIGHT_ANGLE, ZERO_ANGLE
from reading import Reader, require, within
from ring import Ring
from route import check_route


def corners_of(course: Course) -> list[Corner]:
    e, n, minus_e, minus_n = RIGHT_ANGLE, ZERO_ANGLE, RIGHT_ANGLE.negated(), STRAIGHT_ANGLE
    if course.z_corridor:
        normals = [(e, minus_n), (n, minus_e)]
    elif course.ambidextrous:
        normals = [(e, n), (e, minus_n)]
    else:
        normals = [(course.bend, n)]
    first, second = (width.value / course.unit for width in course.widths)
    return [Corner(f, h, second, first, course.z_corridor) for f, h in normals]


def check_fit(piece: bytes, course: Course, fit: Fit) -> None:
    reader, corners = Reader(piece), corners_of(course)
    x0, y0 = fit.outline.vertices[0]
    vertices = [(x - x0, y0 - y if fit.is_mirrored else y - y0) for x, y in fit.outline.vertices]
    grid, sigma = fit.outline.grid / course.unit, fit.sigma(course)
    with within("route"):
        check_route(reader, vertices, corners, grid * fit.scale_at_least.value * sigma)
    with within("ring"):
        Ring(reader, vertices, corners, grid * fit.scale_at_most.value / sigma).check(course.bend)
    require(reader.at_end(), "bytes follow the ring")
