"""Writes region-shares.csv: the share of each cell that lies in each shape of region-shapes.csv.

shapely cuts the cell with the shape in longitude and latitude, and pyproj measures the pieces on an equal-area plane.
A shape's Plain form, where it has one, spells out what its Written form means. Needs shapely, pyproj and healpy.
"""

import csv
import math
import pathlib

import healpy
import numpy
import pyproj
from shapely import affinity, geometry, ops, wkt

HERE = pathlib.Path(__file__).parent
SPHERE = pyproj.Proj(proj="cea", R=1, over=True)
WGS84 = pyproj.Proj(proj="cea", ellps="WGS84", over=True)
STEP = 0.001


def ring_area(ring, plane):
    """Edges are straight in degrees, so they are followed in short steps."""
    points = numpy.array(ring.coords)
    along = numpy.concatenate([[0], numpy.cumsum(numpy.hypot(*numpy.diff(points, axis=0).T))])
    stops = numpy.union1d(along, numpy.arange(0, along[-1], STEP))
    x, y = plane(numpy.interp(stops, along, points[:, 0]), numpy.interp(stops, along, points[:, 1]).clip(-90, 90))
    return abs(numpy.sum(numpy.diff(x) * (y[1:] + y[:-1]))) / 2


def area(shape, plane):
    polygons = [part for part in getattr(shape, "geoms", [shape]) if part.area > 0]
    return sum(ring_area(p.exterior, plane) - sum(ring_area(hole, plane) for hole in p.interiors) for p in polygons)


def latitude_at(sine, plane):
    """The latitude at a share of the way from the equator to the pole, by area."""
    low, high = -90, 90
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if plane(0, middle)[1] < sine * plane(0, 90)[1] else (low, middle)
    return math.copysign(90, sine) if abs(sine) == 1 else low


def ring_cells(counts, edges):
    number = 0
    for count, inner, outer in zip(counts, edges, edges[1:]):
        for column in range(count):
            number += 1
            cell = geometry.box(360 * column / count, inner, 360 * (column + 1) / count, outer)
            yield number, cell, (cell.centroid.x, cell.centroid.y)


def polar_cells(rings, level_at):
    """The centres of ring m enclose (2m)² cells' worth of area, by equation 13 of the 1992 paper."""
    counts = [1] + [8 * ring for ring in range(1, rings + 1)]
    edges = [level_at(sum(counts[:i]) / sum(counts)) for i in range(rings + 2)]
    for number, cell, (angle, _) in ring_cells(counts, edges):
        ring = math.ceil((math.sqrt(number) - 1) / 2)
        yield number, cell, (angle, level_at(4 * ring * ring / sum(counts)))


def sreag(rings, plane):
    counts = [round(2 * rings * math.sin(math.pi * (ring + 0.5) / rings)) for ring in range(rings)]
    return ring_cells(counts, [latitude_at(1 - 2 * sum(counts[:i]) / sum(counts), plane) for i in range(rings + 1)])


def healpix(nside):
    for cell in range(12 * nside * nside):
        center = healpy.pix2ang(nside, cell, nest=True, lonlat=True)
        x, y = healpy.vec2ang(healpy.boundaries(nside, cell, step=2000, nest=True).T, lonlat=True)
        x = center[0] + (x - center[0] + 180) % 360 - 180
        points = []
        for i, latitude in enumerate(y):
            is_pole = abs(latitude) > 90 - 1e-9
            points += [(x[i - 1], latitude), (x[i + 1], latitude)] if is_pole else [(x[i], latitude)]
        yield cell, geometry.Polygon(points), center


def cap(rings, latitude, longitude, radius):
    globe = pyproj.Geod(a=6371, f=0)
    half_sine = math.sin(radius / 6371 / 2)
    cells = list(polar_cells(rings, lambda share: 2 * 6371 * math.asin(half_sine * math.sqrt(share))))

    def places(azimuths, distance):
        return [globe.fwd(longitude, latitude, azimuth, distance)[:2] for azimuth in azimuths]

    yield 1, geometry.Polygon(places(range(360), cells[0][1].bounds[3])), (longitude, latitude)
    for number, box, (azimuth, distance) in cells[1:]:
        outline = [box.exterior.coords[i : i + 2] for i in range(4)]
        steps = numpy.concatenate([numpy.linspace(*side, 100, endpoint=False) for side in outline])
        yield number, geometry.Polygon([places([a], d)[0] for a, d in steps]), places([azimuth], distance)[0]


GRIDS = {
    "sreag:6": (sreag(6, SPHERE), SPHERE),
    "sreag:6:wgs84": (sreag(6, WGS84), WGS84),
    "polar:2:south": (polar_cells(2, lambda share: latitude_at(share - 1, SPHERE)), SPHERE),
    "latlon:45": (ring_cells([8] * 4, [90, 45, 0, -45, -90]), SPHERE),
    "healpix:2:nested": (healpix(2), SPHERE),
    "cap:2:lat=12:lon=23:radius=6000": (cap(2, 12, 23, 6000), SPHERE),
}


def shapes():
    with open(HERE / "region-shapes.csv", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            shape = wkt.loads(row["Plain"] or row["Written"])
            parts = getattr(shape, "geoms", [shape])
            turned = [affinity.translate(part, turn) for part in parts for turn in (-360, 0, 360)]
            yield row["Shape"], ops.unary_union(turned)


with open(HERE / "region-shares.csv", "w", encoding="utf-8") as out:
    out.write("Grid,Shape,CellNumber,Share,HasCenter\n")
    for grid, (cells, plane) in GRIDS.items():
        cells = [(number, cell, center, area(cell, plane)) for number, cell, center in cells]
        for name, shape in shapes():
            for number, cell, center, whole in cells:
                share = round(area(cell.intersection(shape), plane) / whole, 11)
                if share > 0:
                    has_center = shape.distance(geometry.Point(center)) < 1e-11
                    out.write(f"{grid},{name},{number},{share:.11g},{has_center}\n")
