"""Draws a full HEALPix map of Nside 256 as a PNG. Prints the seconds that it took."""

import sys
import time

import healpy
import matplotlib
import numpy

matplotlib.use("agg")
from matplotlib import pyplot

counts = numpy.random.default_rng(1992).poisson(6, healpy.nside2npix(256)).astype(float)
start = time.perf_counter()
healpy.mollview(counts, xsize=1632)
pyplot.savefig(sys.argv[1], dpi=1632 / pyplot.gcf().get_figwidth())
print(time.perf_counter() - start)
