"""Writes hot-spots.csv with R's spdep, and smoothed.csv with healpy. Run it in this folder."""

import io
import subprocess

import healpy
import numpy
import pandas

LOCAL_G = """
rows <- read.csv(file("stdin"))
chord <- 2 * sin(rows$Angle[1] / 2 * pi / 180)
within <- unname(as.matrix(dist(rows[c("x", "y", "z")])) <= chord)
diag(within) <- FALSE
near <- spdep::include.self(spdep::mat2listw(within * 1)$neighbours)
score <- as.numeric(spdep::localG(rows$Value, spdep::nb2listw(near, style = "B")))
chance <- 2 * pnorm(-abs(score))
write.csv(data.frame(ZScore = score, PValue = chance, AdjustedPValue = p.adjust(chance, "BH")), row.names = FALSE)
"""


def local_g(case: str, cells: numpy.ndarray, values: numpy.ndarray, angle: float) -> pandas.DataFrame:
    rows = pandas.DataFrame({"Case": case, "Angle": angle, "CellNumber": cells, "Value": values})
    x, y, z = healpy.pix2vec(4, cells, nest=True)
    answer = subprocess.check_output(["Rscript", "-e", LOCAL_G], input=rows.assign(x=x, y=y, z=z).to_csv(), text=True)
    return rows.join(pandas.read_csv(io.StringIO(answer)))


def write_hot_spots() -> None:
    random = numpy.random.default_rng(1995)
    x, _, z = healpy.pix2vec(4, numpy.arange(192), nest=True)
    scattered = numpy.flatnonzero(random.random(192) < 0.6)
    heights = (10 + 3 * x**3 + random.normal(size=192)).round(2)
    northern = numpy.flatnonzero(z > 0.1)
    counts = random.poisson(numpy.where(x > 0.1, 9, 0.5))
    cases = [local_g("Given", scattered, heights[scattered], 33), local_g("Region", northern, counts[northern], 25)]
    pandas.concat(cases).to_csv("hot-spots.csv", index=False, float_format="%.13g")


def write_smoothed() -> None:
    cells = numpy.arange(12 * 32 * 32)
    values = cells * cells % 101 / 100 + cells // 1000 % 2
    smoothed = healpy.smoothing(values, fwhm=numpy.radians(10))
    rows = pandas.DataFrame({"CellNumber": cells, "Smoothed": smoothed})
    rows[::97].to_csv("smoothed.csv", index=False, float_format="%.6f")


write_hot_spots()
write_smoothed()
