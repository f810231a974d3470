"""Writes the expected values in this folder, with healpy, SciPy and mpmath. Run it here."""

import healpy
import mpmath
import numpy
import pandas
from scipy.special import sph_harm

NSIDE = 4
DEGREE = 8
DEGREES, ORDERS = healpy.Alm.getlm(DEGREE)


def write(name: str, **columns) -> None:
    pandas.DataFrame(columns).to_csv(f"{name}.csv", index=False)


def write_coefficients(name: str, terms: numpy.ndarray) -> None:
    write(name, Degree=DEGREES, Order=ORDERS, Real=terms.real, Imaginary=terms.imag)


def dense_fit(values: numpy.ndarray) -> numpy.ndarray:
    """Least squares with the whole matrix, over the cells that have a value."""
    cells = numpy.flatnonzero(numpy.isfinite(values))
    colatitude, longitude = healpy.pix2ang(NSIDE, cells)
    harmonics = sph_harm(ORDERS, DEGREES, longitude[:, None], colatitude[:, None]) * numpy.where(ORDERS, 2, 1)
    parts = numpy.linalg.lstsq(numpy.hstack([harmonics.real, -harmonics.imag]), values[cells], rcond=1e-10)[0]
    return parts[: ORDERS.size] + 1j * parts[ORDERS.size :]


def harmonic(degree: int, order: int, ring: int) -> float:
    """Twice the real part, in the first cell of a ring of latlon:5."""
    colatitude = mpmath.radians(5 * ring - 2.5)
    return float(2 * mpmath.spherharm(degree, order, colatitude, mpmath.radians(2.5)).real)


numpy.random.seed(1992)
coefficients = healpy.synalm(numpy.ones(DEGREE + 1))
field = healpy.alm2map(coefficients, NSIDE)
noisy = numpy.round(field + numpy.random.normal(size=field.size), 2)
noisy[numpy.random.choice(field.size, 30, replace=False)] = numpy.nan
write_coefficients("coefficients", coefficients)
write_coefficients("noisy-fit", dense_fit(noisy))
write("spectrum", Degree=range(DEGREE + 1), Power=healpy.alm2cl(coefficients))
write("map", CellNumber=range(field.size), Field=field, Nested=healpy.reorder(field, r2n=True), Noisy=noisy)

mpmath.mp.dps = 40
places = [(order, ring) for order in (0, 1, 80, 735, 1200, 2000) for ring in (1, 3, 5, 8, 18, 32)]
write(
    "degree-2000",
    Order=[order for order, _ in places],
    Ring=[ring for _, ring in places],
    Value=[harmonic(2000, order, ring) for order, ring in places],
)
