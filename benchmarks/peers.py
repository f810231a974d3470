"""The Python peers. Prints the seconds that each run took, one to a line."""

import sys
import time

import healpy
import numpy
import pandas


def bin_file(path: str) -> None:
    rows = pandas.read_csv(path, usecols=["lat", "lon", "value"])
    cells = healpy.ang2pix(64, rows.lon.values, rows.lat.values, lonlat=True)
    rows.value.groupby(cells).agg(["size", "count", "sum", "mean", "min", "max", "std"])


def main(work: str, path: str, runs: str) -> None:
    random = numpy.random.default_rng(1992)
    latitudes = numpy.degrees(numpy.arcsin(random.uniform(-1, 1, 1_000_000)))
    longitudes = random.uniform(-180, 180, latitudes.size)
    for _ in range(int(runs)):
        start = time.perf_counter()
        if work == "file":
            bin_file(path)
        else:
            healpy.ang2pix(1024, longitudes, latitudes, lonlat=True, nest=work == "nested")
        print((time.perf_counter() - start) / (1 if work == "file" else latitudes.size))


main(*sys.argv[1:])
