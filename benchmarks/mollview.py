"""Prints the seconds that healpy takes to draw a full map and save it as a PNG. Its imports are not counted.

usage: mollview.py NSIDE WIDTH HEIGHT PATH
"""

import sys
import time

import matplotlib

matplotlib.use("Agg")

import healpy
import numpy
from matplotlib import pyplot

nside, width, height = map(int, sys.argv[1:4])
values = numpy.random.default_rng(1).random(12 * nside * nside)

start = time.perf_counter()
pyplot.figure(1, figsize=(width / 100, height / 100), dpi=100)

# The module samples the map at every pixel, and healpy would otherwise enlarge a picture 800 wide.
healpy.mollview(values, fig=1, xsize=width * 960 // 1088)
pyplot.savefig(sys.argv[4], dpi=100)
print(time.perf_counter() - start)
