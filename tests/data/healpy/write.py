"""Writes the files in this folder with astropy and healpy, as an independent check on the sky. Run it from here."""

import healpy as hp
import numpy as np
from astropy.coordinates import SkyCoord

FRAMES = {"equatorial": "icrs", "galactic": "galactic", "ecliptic": "barycentricmeanecliptic"}

# The same places in each frame: every frame's poles and origin, and then places at random.
random = np.random.default_rng(1958)
marks = [SkyCoord([0, 0, 0], [90, -90, 0], unit="deg", frame=frame).icrs for frame in FRAMES.values()]
ra = np.concatenate([mark.ra.deg for mark in marks] + [random.uniform(0, 360, 100)])
dec = np.concatenate([mark.dec.deg for mark in marks] + [np.degrees(np.arcsin(random.uniform(-1, 1, 100)))])
places = SkyCoord(ra, dec, unit="deg")
columns = {}
for name, frame in FRAMES.items():
    turned = places.transform_to(frame).spherical
    columns[f"{name}_1"] = turned.lat.deg
    columns[f"{name}_2"] = turned.lon.deg
    columns[f"{name}_cell"] = hp.ang2pix(1024, turned.lon.deg, turned.lat.deg, lonlat=True)
rows = np.column_stack(list(columns.values()))
np.savetxt("frames.csv", rows, fmt=["%.12f", "%.12f", "%d"] * 3, delimiter=",", header=",".join(columns), comments="")


def ramp(nside):
    """A quarter of each cell's number, and nothing in every seventh cell."""
    cells = np.arange(hp.nside2npix(nside))
    return np.where(cells % 7 == 3, hp.UNSEEN, cells / 4)


# From Nside 16, healpy puts 1024 values in a row.
hp.write_map("ring-16.fits.gz", ramp(16), coord="G", dtype=np.float32, overwrite=True)
hp.write_map("nested-2.fits", ramp(2), nest=True, coord="C", dtype=np.float64, overwrite=True)
hp.write_map("partial-4.fits", ramp(4), partial=True, coord="E", dtype=np.float32, overwrite=True)
maps = [ramp(2), np.full(48, 5)]
hp.write_map("no-frame-2.fits", maps, column_names=["I", "HITS"], dtype=["f8", "i4"], overwrite=True)
