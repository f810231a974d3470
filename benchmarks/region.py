"""shapely's prepared containment on the centres of cells. Usage: region.py shape.geojson rings

Prints the seconds from reading the shape to having the answer, and then how many centres are inside.
Only the centres in the box round the shape are tried, and making them is not timed.
"""

import json
import sys
import time

import numpy
from shapely import geometry, vectorized

rings = int(sys.argv[2])
counts = numpy.round(2 * rings * numpy.sin(numpy.pi * (numpy.arange(rings) + 0.5) / rings)).astype(int)
edges = numpy.degrees(numpy.arcsin(1 - 2 * numpy.concatenate([[0], numpy.cumsum(counts)]) / counts.sum()))

start = time.perf_counter()
with open(sys.argv[1], encoding="utf-8") as file:
    shape = geometry.shape(json.load(file))
reading = time.perf_counter() - start

west, south, east, north = shape.bounds
xs, ys = [], []
for count, latitude in zip(counts, (edges[1:] + edges[:-1]) / 2):
    if south <= latitude <= north:
        xs.append((numpy.arange(int(west * count / 360) - 1, int(east * count / 360) + 1) + 0.5) * 360 / count)
        ys.append(numpy.full(len(xs[-1]), latitude))
x, y = numpy.concatenate(xs), numpy.concatenate(ys)

start = time.perf_counter()
inside = vectorized.contains(shape, x, y)
print(reading + time.perf_counter() - start)
print(inside.sum())
