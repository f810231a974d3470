"""Writes the files of metadata/ with netCDF4, h5py and pyproj. Run it in this folder."""

import warnings
from typing import Any

import h5py
import numpy
import pyproj
from netCDF4 import Dataset
from write import CLASSIC, EAST, NORTH, add

SINGLE = numpy.float32
DAYS = {"units": "days since 2000-01-01"}


def create(name: str, form: str = CLASSIC) -> Dataset:
    return Dataset(f"metadata/{name}.nc", "w", format=form)


def add_points(file: Dataset, count: int) -> None:
    add(file, "lat", "f4", "row", [10] * count, **NORTH)
    add(file, "lon", "f4", "row", [20] * count, **EAST)


def write_time_bounds() -> None:
    """January and February of 2000, stamped in each way."""
    months = [[0, 31], [31, 60]]
    with create("stamps") as file:
        add_points(file, 2)
        stamps = {"end": [31, 60], "start": [0, 31], "inside": [14, 45], "outside": [40, 70]}
        for name, times in stamps.items():
            add(file, name, "i4", "row", times, bounds="months", **DAYS)
        add(file, "months", "i4", "row side", months)
        add(file, "hourly", "f4", "row", [31 * 24, 60 * 24], bounds="in_days", units="hours since 2000-01-01")
        add(file, "in_days", "f8", "row side", numpy.add(months, 1)[:, ::-1], units="days since 1999-12-31")
        add(file, "decade", "f8", "row", [31, 60], bounds="decades", **DAYS)
        add(file, "normal", "f8", "row", [-1811, -1781], climatology="decades", **DAYS)
        add(file, "late_normal", "f8", "row", [31, 60], climatology="decades", **DAYS)
        add(file, "decades", "f8", "row side", [[-3652, 31], [-3621, 60]])
        add(file, "mean", "f4", "row", [1, 2], cell_methods="area: row: mean (interval: 1 hr)")
        add(file, "instant", "f4", "row", [1, 2], cell_methods="area: mean row: point")
        add(file, "unstated", "f4", "row", [1, 2])
    with create("monthly") as file:
        add(file, "time", "f8", "time", [31, 60], bounds="time_bnds", **DAYS)
        add(file, "time_bnds", "f8", "time side", months)
        add(file, "lat", "f4", "lat", [0], **NORTH)
        add(file, "lon", "f4", "lon", [90, 270], **EAST)
        add(file, "tas", "f4", "time lat lon", [[[1, 1]], [[2, 2]]], cell_methods="time: mean")


def write_times() -> None:
    with create("times") as file:
        add_points(file, 1)
        add(file, "ancient", "f8", "row", [0], units="days since -100-01-01", calendar="julian")
        add(file, "before_one", "f8", "row", [-1], units="days since 1-1-1")
        add(file, "from_zero", "f8", "row", [0], units="days since 0000-01-01")
        add(file, "proleptic", "f8", "row", [-1], units="days since 1-1-1", calendar="proleptic_gregorian")
        add(file, "after", "f8", "row", [8000 * 86400], units="seconds after 2000-01-01")
        add(file, "atomic", "f8", "row", [0], calendar="tai", **DAYS)


def write_markers() -> None:
    """The first of each variable's two values is meant to be missing, and the second to be 2."""
    with create("markers") as file:
        add_points(file, 2)
        add(file, "narrow_marker", "f8", "row", [1e20, 2], missing_value=SINGLE(1e20))
        add(file, "widened", "f8", "row", [SINGLE(1e20), 2], missing_value=SINGLE(1e20))
        add(file, "narrow_limit", "f8", "row", [1.9, 2], valid_min=SINGLE(2))
        tenths = {"scale_factor": SINGLE(0.1)}
        add(file, "unpacked", "i2", "row", [-9999, 20], missing_value=SINGLE(-999.9), **tenths)
        add(file, "packed", "i2", "row", [-9999, 20], missing_value=SINGLE(-9999), **tenths)
        add(file, "as_fill", "i2", "row", [10, 1], _FillValue=10, missing_value=SINGLE(20), scale_factor=2.0)
        add(file, "as_text", "i2", "row", [-9, 200], missing_value="-9", scale_factor="0.01f")
        add(file, "bytes", "i1", "row", [-1, -56], valid_range=numpy.array([0, 250], "i2"), scale_factor=0.01)
        add(file, "either", "i2", "row", [-999, -9990], missing_value=SINGLE(-999), **tenths)
        add(file, "text_scale", "i2", "row", [1, 2], scale_factor="0.01 K")
        add(file, "text_range", "i2", "row", [1, 2], valid_range="0 1")
        add(file, "text_marker", "i2", "row", [1, 2], missing_value="1, 3")
        add(file, "backward", "i2", "row", [1, 2], valid_range=numpy.array([9, 0], "i2"))
        add(file, "sloped", "i2", "row", [1, 2], Slope=0.5, Intercept=0.0)


def write_texts() -> None:
    with create("texts") as file:
        add_points(file, 1)
        texts = {
            "western": ("Zürich", "cp1252", {}),
            "cyrillic": ("Москва", "cp1251", {}),
            "stated": ("Москва", "cp1251", {"_Encoding": "cp1251"}),
            "python": ("Zürich", "latin-1", {"_Encoding": "latin-1"}),
            "misstated": ("Zürich", "utf-8", {"_Encoding": "ascii"}),
            "unknown": ("Zürich", "utf-8", {"_Encoding": "runes"}),
        }
        for name, (text, encoding, attributes) in texts.items():
            add(file, name, "S1", "row width", numpy.array([text.encode(encoding)], "S8").view("S1").reshape(1, 8))
            file[name].setncatts(attributes)


def add_subpoint(file: Dataset) -> None:
    add(file, "subpoint_lat", "f4", "", 0, standard_name="latitude", **NORTH)
    add(file, "subpoint_lon", "f4", "", -75, standard_name="longitude", **EAST)


def write_single_points() -> None:
    """Files with a scalar latitude and longitude. Only a station's are the position of the values."""
    image = [[1, 2], [3, 4]]
    with create("image") as file:
        add_subpoint(file)
        add(file, "v", "f4", "line element", image)
    with create("mapped-image") as file:
        add_subpoint(file)
        add(file, "view", "i4", "", 0, grid_mapping_name="geostationary")
        add(file, "v", "f4", "line element", image, grid_mapping="view")
    with create("located-image") as file:
        add_subpoint(file)
        add(file, "phi", "f4", "line element", [[10, 10], [10, 10]], **NORTH)
        add(file, "lam", "f4", "line element", [[20, 20], [20, 20]], **EAST)
        add(file, "v", "f4", "line element", image)
    with create("radar") as file:
        add_subpoint(file)
        add(file, "time", "f8", "time", [0, 1], **DAYS)
        add(file, "azimuth", "f4", "time", [0, 180], units="degrees")
        add(file, "range", "f4", "range", [1000, 2000], units="m")
        add(file, "v", "f4", "time range", image)
    with create("station") as file:
        add(file, "lat", "f4", "", 10, **NORTH)
        add(file, "lon", "f4", "", 20, **EAST)
        add(file, "time", "f8", "time", [0, 1], **DAYS)
        add(file, "height", "f4", "height", [2, 10], units="m")
        add(file, "pole", "i4", "", 0, grid_mapping_name="rotated_latitude_longitude")
        add(file, "v", "f4", "time height", image, grid_mapping="pole")


def write_systems() -> None:
    """One position, with a variable of values for each grid mapping."""
    paris, osgb = pyproj.CRS(4807), pyproj.CRS(4277)
    mappings: dict[str, dict[str, Any]] = {
        "wgs84": pyproj.CRS(4326).to_cf(),
        "sphere": {"grid_mapping_name": "latitude_longitude", "earth_radius": 6371229.0},
        "utm": pyproj.CRS(32634).to_cf(),
        "paris": {key: value for key, value in paris.to_cf().items() if key != "crs_wkt"},
        "paris_wkt": {"spatial_ref": paris.to_wkt("WKT1_GDAL")},
        "airy": {key: value for key, value in osgb.to_cf().items() if key != "crs_wkt"},
        "british": pyproj.CRS(27700).to_cf(),
    }
    with create("systems") as file:
        add_points(file, 1)
        add(file, "x", "f4", "row", [20], standard_name="projection_x_coordinate", units="km")
        add(file, "y", "f4", "row", [10], standard_name="projection_y_coordinate", units="km")
        for name, attributes in mappings.items():
            add(file, f"{name}_crs", "i4", "", 0, **attributes)
            add(file, name, "f4", "row", [1], grid_mapping=f"{name}_crs")
        add(file, "both", "f4", "row", [1], grid_mapping="british_crs: x y wgs84_crs: lat lon")
    with create("outline") as file:
        add(file, "lat", "f4", "node", [0, 0, 10], **NORTH)
        add(file, "lon", "f4", "node", [0, 10, 0], **EAST)
        add(file, "shape", "i4", "", 0, geometry_type="polygon", node_coordinates="lon lat")


def write_longitudes() -> None:
    with create("curvilinear") as file:
        add(file, "lat", "f4", "j i", [[10, 10, 10]], **NORTH)
        add(file, "lon", "f4", "j i", [[350, 380, -370]], **EAST)
        add(file, "v", "f4", "j i", [[1, 2, 3]])
    with create("whole-degrees") as file:
        add(file, "lat", "i4", "lat", [10], **NORTH)
        add(file, "lon", "i4", "lon", [350, 370], **EAST)
        add(file, "v", "f4", "lat lon", [[1, 2]])


def write_region(name: str, latitudes: Any, longitudes: Any, **mapping: Any) -> None:
    """Each value is its own longitude, from 0 to 360."""
    with create(name) as file:
        add(file, "lat", "f4", "lat", latitudes, **NORTH)
        add(file, "lon", "f4", "lon", longitudes, **EAST)
        add(file, "v", "f8", "lat lon", [numpy.mod(longitudes, 360)] * len(latitudes))
        if mapping:
            add(file, "crs", "i4", "", 0, **mapping)


def write_hdf() -> None:
    """The column of text that cannot be unpacked lies next to the position, where a hemisphere might be."""
    with h5py.File("metadata/types.h5", "w") as file:
        file["lat"], file["lon"] = [10.0, 10.0], [20.0, 20.0]
        file["record"] = numpy.array([(1.5, 2), (3.5, 4)], [("big", ">f4"), ("little", "<i2")])
        file.create_dataset("kind", data=[1, 2], dtype=h5py.enum_dtype({"sea": 1, "land": 2}, ">i2"))
        file["scaled"] = numpy.array([1, 2], ">i2")
        file["scaled"].attrs["scale_factor"] = numpy.array(2, ">f4")
        file.create_dataset("place", data=numpy.array([b"Z\xfcrich"] * 2, object), dtype=h5py.string_dtype("ascii"))
        file[b"H\xf6he"] = [1, 2]

        file["half"] = numpy.array([1, 2], "f2")
        file["square"] = numpy.ones((2, 2))
        file.create_dataset("lists", (2,), h5py.vlen_dtype("u1"))
        file["noted"] = numpy.array([(1, "a"), (2, "b")], [("number", "f8"), ("note", h5py.string_dtype())])
        bits = h5py.h5t.STD_I32LE.copy()
        bits.set_precision(12)
        h5py.h5d.create(file.id, b"bits", bits, h5py.h5s.create_simple((2,)))
        layout = h5py.VirtualLayout((2,), "f8")
        layout[:] = h5py.VirtualSource(file["lat"])
        file.create_virtual_dataset("virtual", layout)
    with h5py.File("metadata/filters.h5", "w") as file:
        file["lat"], file["lon"], file["plain"] = numpy.ones((3, 50))
        file.create_dataset("label", data=numpy.array([b"unasked"] * 50), compression="lzf")
        file.create_dataset("offset", data=numpy.arange(50, dtype=">i4"), scaleoffset=0)
        file.create_dataset("time", data=numpy.zeros(50), compression="lzf").attrs.update(DAYS)
        file["date"] = numpy.array([b"2000-01-01"] * 50)


# netCDF4 warns of the very attributes that these files are for.
warnings.simplefilter("ignore")
write_time_bounds()
write_times()
write_markers()
write_texts()
write_single_points()
write_systems()
write_longitudes()
write_region("across-greenwich", [0.25, -0.25], [359.25, 359.75, 0.25])
write_region("across-date-line", [45, 75], [165, -165])
write_region("fine", 50 + (numpy.arange(3) + 0.5) / 120, 8 + (numpy.arange(3) + 0.5) / 120)
write_region("oblong", [0.5, 1.5], [1.5, 4.5])
write_region("from-paris", [0.5, 1.5], [0.5, 1.5], **pyproj.CRS(4807).to_cf())
write_hdf()
