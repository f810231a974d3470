"""Writes the files in this folder with astropy, as an independent check on the readers. Run it from here."""

import numpy as np
from astropy.io import fits, votable
from astropy.table import MaskedColumn, Table

stars = fits.BinTableHDU.from_columns(
    [
        fits.Column("name", "8A", array=["Vega", "it's", ""]),
        fits.Column("ra", "E", unit="deg", array=[279.2347, 0.1, np.nan]),
        fits.Column("dec", "D", unit="rad", array=[0.5, -0.25, 0]),
        fits.Column("count", "J", null=-99, array=[7, -99, -3]),
        fits.Column("flux", "I", array=[1, -2, 300]),
        fits.Column("small", "I", bzero=32768, array=np.array([0, 65535, 5], dtype="u2")),
        fits.Column("large", "K", bzero=2**63, array=np.array([1, 2**64 - 1, 2**53 + 1], dtype="u8")),
        fits.Column("good", "L", array=[True, False, True]),
        fits.Column("bits", "3X", array=np.array([[1, 0, 1], [0, 0, 0], [0, 1, 1]], dtype=bool)),
        fits.Column("pair", "2E", array=[[1.5, 2.5], [3, 4], [5, 6]]),
        fits.Column("wave", "C", array=[1 + 2j, 0, 0]),
        fits.Column("list", "PJ()", array=np.array([[1, 2, 3], [], [4]], dtype=object)),
        fits.Column("bands", "4A", dim="(2,2)", array=[["g", "rr"], ["a", "b"], ["c", "d"]]),
        fits.Column("byte", "B", array=[255, 0, 1]),
    ],
    name="STARS",
)
notes = fits.TableHDU.from_columns([fits.Column("n", "I5", array=[1])], name="NOTES")
picture = fits.ImageHDU(np.zeros((3, 5), dtype="f4"), name="PICTURE")
fits.HDUList([fits.PrimaryHDU(), picture, stars, notes]).writeto("stars.fits", overwrite=True)
fits.setval("stars.fits", "TSCAL5", value=0.5, extname="STARS")
fits.setval("stars.fits", "TZERO5", value=10, extname="STARS")

table = Table()
table["name"] = np.array(["Vega", "Å & <b>", "x"], dtype=object)
table["alpha"] = MaskedColumn([279.2347, 0.1, 0], mask=[0, 0, 1], dtype="f4", unit="deg")
table["delta"] = MaskedColumn([38.78, -0.25, 0], unit="deg")
table["ra"] = [1.0, 2.0, 3.0]
table["dec"] = [1.0, 2.0, 3.0]
table["count"] = MaskedColumn([7, -99, -3], mask=[0, 1, 0], dtype="i2")
table["id"] = [2**53 + 1, 2, 3]
table["good"] = [True, False, True]
table["pair"] = [[1.5, 2.5], [3, 4], [5, 6]]
for form in ["tabledata", "binary", "binary2"]:
    document = votable.from_table(table)
    written = document.get_first_table()
    written.get_field_by_id_or_name("alpha").ucd = "pos.eq.ra;meta.main"
    written.get_field_by_id_or_name("delta").ucd = "pos.eq.dec;meta.main"
    written.get_field_by_id_or_name("count").values.null = -99
    document.to_xml(f"stars.{form}.vot", tabledata_format=form)
