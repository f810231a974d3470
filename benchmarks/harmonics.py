"""healpy's transforms. Prints the best seconds of alm2map, those of map2alm, and its iterations."""

import sys
import timeit

import healpy
import numpy


def main(nside: int, degree: int, wanted_error: float) -> None:
    numpy.random.seed(1992)
    coefficients = healpy.synalm(numpy.ones(degree + 1))
    values = healpy.alm2map(coefficients, nside)

    def error(iterations: int) -> float:
        fitted = healpy.map2alm(values, degree, iter=iterations)
        return numpy.linalg.norm(fitted - coefficients) / numpy.linalg.norm(coefficients)

    iterations = next(count for count in range(5, 30) if error(count) <= wanted_error)
    synthesis = timeit.repeat(lambda: healpy.alm2map(coefficients, nside), number=1, repeat=7)
    analysis = timeit.repeat(lambda: healpy.map2alm(values, degree, iter=iterations), number=1, repeat=5)
    print(min(synthesis), min(analysis), iterations)


main(int(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]))
