"""Smoothing and hot spots with SciPy's cKDTree, from a file of statistics. Prints the seconds that it took."""

import sys
import time

import numpy
import pandas
from scipy.spatial import cKDTree
from scipy.special import erfc


def main(work: str, path: str, angle: str) -> None:
    start = time.perf_counter()
    cells = pandas.read_csv(path, usecols=["CellNumber", "Latitude", "Longitude", "Average"])
    values = cells.Average.values
    latitude = numpy.radians(cells.Latitude.values)
    longitude = numpy.radians(cells.Longitude.values)
    from_axis = numpy.cos(latitude)
    points = numpy.c_[from_axis * numpy.cos(longitude), from_axis * numpy.sin(longitude), numpy.sin(latitude)]

    size = numpy.radians(float(angle))
    reach = 1.5 * size if work == "gaussian" else size
    tree = cKDTree(points, balanced_tree=False)
    one, other = tree.query_pairs(2 * numpy.sin(reach / 2), output_type="ndarray").T.copy()
    weights = None
    if work == "gaussian":
        chords = numpy.sqrt(sum((axis[one] - axis[other]) ** 2 for axis in points.T.copy()))
        weights = numpy.exp2(-((4 * numpy.arcsin(chords / 2) / size) ** 2))

    count = len(values)
    sums = values.copy()
    totals = numpy.ones(count)
    for cell, neighbor in (one, other), (other, one):
        sums += numpy.bincount(cell, values[neighbor] if weights is None else values[neighbor] * weights, count)
        totals += numpy.bincount(cell, weights, count)

    if work == "spots":
        spread = values.std() * numpy.sqrt(totals * (count - totals) / (count - 1))
        chances = erfc(numpy.abs(sums - values.mean() * totals) / spread / numpy.sqrt(2))
        falling = numpy.argsort(-chances)
        chances[falling] = numpy.minimum.accumulate(chances[falling] * count / numpy.arange(count, 0, -1))
        cells["AdjustedPValue"] = chances
    else:
        cells["Average"] = sums / totals

    print(time.perf_counter() - start)


main(*sys.argv[1:])
