"""Writes tables with masks, frames and times, each as ECSV and as FITS, with astropy. Run it from here."""

import astropy.units as u
import erfa
import numpy as np
from astropy.coordinates import SkyCoord
from astropy.table import MaskedColumn, QTable
from astropy.time import Time
from astropy.utils import iers
from astropy.utils.masked import Masked

iers.conf.auto_download = False


def write(table, name, **options):
    for extension in ["ecsv", "fits"]:
        table.write(f"{name}.{extension}", overwrite=True, **options)


# Each masked field has an ordinary value under it. The long name makes astropy wrap its YAML.
LONG = "a name that is long enough to be wrapped: it's 'quoted', too"
masks = QTable()
masks["ra"] = Masked([10, 10, 10, 10] * u.deg, mask=[0, 0, 0, 1])
masks["dec"] = [20, 20, 20, 20] * u.deg
masks["flux"] = Masked([1, 2, 60, 4] * u.Jy, mask=[0, 0, 1, 0])
masks["kind"] = MaskedColumn(["star", "hidden", "star", "star"], mask=[0, 1, 0, 0])
masks[LONG] = MaskedColumn([5, 70, 7, 8], mask=[0, 1, 0, 0], description="x: y, " * 40)
write(masks, "masks", serialize_method="data_mask")

# Vega, in each frame.
vega = SkyCoord([279.2347] * u.deg, [38.7837] * u.deg)
frames = QTable()
frames["icrs"] = vega
frames["modern"] = SkyCoord(vega.fk5.ra, vega.fk5.dec, frame="fk5")
frames["old"] = SkyCoord(vega.fk4.ra, vega.fk4.dec, frame="fk4")
frames["dated"] = SkyCoord(vega.ra, vega.dec, frame="fk5", equinox="J1975")
frames["milky"] = vega.galactic
frames["zodiac"] = vega.barycentricmeanecliptic
frames["apparent"] = SkyCoord(vega.ra, vega.dec, frame="barycentrictrueecliptic", equinox="J2025")
write(frames, "frames")

# Two positions that are different things.
site = QTable({"lat": [52.5], "lon": [13.5], "target": vega})
site.write("site.ecsv", overwrite=True)
sun = SkyCoord([0] * u.deg, [0] * u.deg, frame="barycentricmeanecliptic")
QTable({"target": vega, "sun": sun}).write("sun.ecsv", overwrite=True)

# A twentieth of a second before and after the midnight of each leap second, and of a later day.
days = [f"{year}-{month:02}-01" for year, month, _ in erfa.leap_seconds.get() if (year, month) > (1972, 1)]
midnights = Time([*days, "2023-03-08"], scale="utc")
utc = Time(np.concatenate([list(midnights - 0.05 * u.s), list(midnights + 0.05 * u.s)]))
times = QTable({"ra": np.full(len(utc), 10.0), "dec": np.full(len(utc), 20.0)})
times["day"] = [text[:10] for text in utc.isot]
for scale, form in [
    ("tt", "isot"),
    ("tai", "mjd"),
    ("tdb", "jd"),
    ("tcb", "jyear"),
    ("tcg", "byear"),
    ("tt", "cxcsec"),
    ("tai", "gps"),
    ("tai", "unix_tai"),
    ("utc", "unix"),
]:
    times[form] = getattr(utc, scale).replicate(format=form)
write(times, "times")
times["ra", "dec", "isot"][:2].write("two-parts.ecsv", overwrite=True, serialize_method="jd1_jd2")
