"""Writes the NetCDF test files with netCDF4, and beside each the rows that netCDF4 and cftime read from it.

Run it in this folder. It needs cdo too. S2008001.L3b_DAY_CHL.nc is not made here: see README.md.
"""

import csv
import subprocess
from collections.abc import Iterable
from typing import Any

import cftime
import numpy
from netCDF4 import Dataset, Variable, chartostring

CLASSIC = "NETCDF3_CLASSIC"
NORTH = {"units": "degrees_north"}
EAST = {"units": "degrees_east"}


def add(file: Dataset, name: str, kind: Any, axes: str, values: Any, storage: Any = None, **attributes: Any) -> None:
    """Stores values as they are, and makes the dimensions that they need."""
    values = numpy.asarray(values, dtype=object if kind is str else kind)
    for axis, length in zip(axes.split(), values.shape):
        if axis not in file.dimensions and not (file.parent and axis in file.parent.dimensions):
            file.createDimension(axis, length)
    fill = attributes.pop("_FillValue", None)
    variable = file.createVariable(name, kind, axes.split(), fill_value=fill, **(storage or {}))
    variable.set_auto_maskandscale(False)
    variable.setncatts(attributes)
    variable[tuple(slice(length) for length in values.shape)] = values


def characters(texts: list[str], width: int) -> numpy.ndarray:
    return numpy.array([text.encode() for text in texts], f"S{width}").view("S1").reshape(-1, width)


def texts_of(variable: Variable) -> numpy.ndarray:
    """Each value as netCDF4 gives it, in the fewest digits that tell it from others of its type."""
    values = variable[...]
    if variable.dtype == "S1":
        is_flag = not variable.dimensions[-1].startswith("width")
        texts = numpy.ma.filled(values, b"") if is_flag else chartostring(values, "bytes")
        return numpy.char.rstrip(numpy.char.decode(texts, "utf-8"))
    texts = numpy.ma.getdata(values).astype(str).astype(object)
    if " since " in getattr(variable, "units", ""):
        times = cftime.num2date(numpy.ma.filled(values, 0), variable.units, getattr(variable, "calendar", "standard"))
        texts = numpy.vectorize(lambda time: time.isoformat(), [object])(times)
    return numpy.where(numpy.ma.getmaskarray(values), "", texts)


def spread(file: Dataset, name: str, axes: list[str], shape: tuple[int, ...]) -> numpy.ndarray:
    """A variable's texts for each row of a table."""
    texts = texts_of(file[name])
    own = file[name].dimensions[: texts.ndim]
    ordered = texts.transpose([own.index(axis) for axis in axes if axis in own])
    lengths = [length if axis in own else 1 for axis, length in zip(axes, shape)]
    return numpy.broadcast_to(ordered.reshape(lengths), shape).ravel()


def save(name: str, header: Iterable[str], rows: Iterable[Iterable[Any]]) -> None:
    with open(f"{name}.csv", "w", encoding="utf-8", newline="") as table:
        csv.writer(table, lineterminator="\n").writerows([header, *rows])


def expect(name: str, columns: str) -> None:
    """The first column has the table's dimensions."""
    with Dataset(f"{name}.nc") as file:
        paths = columns.split()
        lead = file[paths[0]]
        texts = [spread(file, path, list(lead.dimensions), lead.shape) for path in paths]
    save(name, [path.split("/")[-1] for path in paths], zip(*texts))


def write_grid(name: str, form: str, storage: Any = None) -> None:
    """Records of several variables, with every way to pack a value or to mark it as missing."""
    steps = numpy.arange(3 * 4 * 5).reshape(3, 4, 5)
    rows = "time lat lon"
    single = numpy.float32
    with Dataset(f"{name}.nc", "w", format=form) as file:
        file.createDimension("time", None)
        add(file, "time", "f8", "time", [0, 31.5, 366], units="days since 1999-12-01 06:00:00", bounds="edges")
        add(file, "edges", "f8", "time side", [[0, 1], [31, 32], [366, 367]])
        add(file, "lat", "f4", "lat", [60.1, 20.1, -20.1, -60.1], **NORTH)
        add(file, "lon", "f8", "lon", [0, 72, 144, 216, 288], **EAST)
        add(file, "height", "f8", "", 2.0, units="m")
        tas = numpy.where(steps % 7 == 0, 1e20, 250 + steps / 7)
        add(file, "tas", "f4", rows, tas, storage, _FillValue=1e20, coordinates="height", units="K")
        packing = {"scale_factor": single(0.01), "add_offset": single(273.15)}
        add(file, "packed", "i2", rows, steps * 99 - 999, storage, _FillValue=-999, **packing)
        limits = numpy.array([5, 50], "i2")
        add(file, "ranged", "i2", rows, steps, storage, valid_range=limits, scale_factor=0.1, add_offset=-3.0)
        add(file, "limited", "f8", rows, steps / 3, storage, valid_min=1.0, valid_max=19.0)
        add(file, "marked", "i4", rows, steps % 5 - 2, storage, missing_value=numpy.array([-2, -1], "i4"))
        add(file, "unsigned", "i1", rows, steps * 4 + 19, storage, _Unsigned="true", _FillValue=-1)
        add(file, "unwritten", "f4", rows, steps[:2] * 1e-9, storage)
        add(file, "turned", "i2", "time lon lat", steps.reshape(3, 5, 4))
        add(file, "land", "i1", "lat lon", steps[0] % 2)
    expect(name, "tas time lat lon height packed ranged limited marked unsigned unwritten turned land")


def write_points(name: str, form: str) -> None:
    """The types that CDF-5 and NetCDF-4 added, and coordinates whose names say nothing."""
    with Dataset(f"{name}.nc", "w", format=form) as file:
        file.createDimension("row", None)
        add(file, "phi", "f8", "row", [42.5, -33.9, -999], standard_name="latitude", _FillValue=-999)
        add(file, "lam", "f4", "row", [-71.1, 151.2, 0], units="degree_E")
        add(file, "id", "i8", "row", [2**53 + 1, 2**53, -(2**63) + 2])
        add(file, "huge", "u8", "row", [2**64 - 10**6, 0, 1])
        add(file, "word", "u4", "row", [2**32 - 2, 2**32 - 1, 1])
        add(file, "half", "u2", "row", [2**16 - 2, 2**16 - 1, 1])
        add(file, "tiny", "u1", "row", [254, 0, 1])
        add(file, "site", "S1", "row width", characters(["Zürich", "", "padded  "], 9))
        add(file, "flag", "S1", "row", [b"A", b" ", b"D"])
        more = ""
        if form == "NETCDF4":
            add(file, "note", str, "row", ["東京", "", "x"])
            add(file, "swapped", ">f4", "row", [1.5, -1, 3], {"endian": "big"}, _FillValue=-1)
            more = " note swapped"
    expect(name, "phi lam id huge word half tiny site flag" + more)


def write_shuffled() -> None:
    """Chunks of each size of number that are longer than a vector, and do not end with one."""
    random = numpy.random.default_rng(1992)
    storage = {"zlib": True, "shuffle": True, "chunksizes": (75,)}
    with Dataset("shuffled.nc", "w") as file:
        add(file, "lat", "f4", "row", random.uniform(-90, 90, 100), storage, **NORTH)
        add(file, "lon", "f8", "row", random.uniform(0, 360, 100), storage, **EAST)
        add(file, "depth", "i2", "row", random.integers(0, 9999, 100), storage)
        add(file, "checked", "f8", "row", random.random(100), storage | {"fletcher32": True})
    expect("shuffled", "lat lon depth checked")


def write_lone_record() -> None:
    """The records of a lone variable are not padded."""
    with Dataset("lone.nc", "w", format=CLASSIC) as file:
        file.createDimension("step", None)
        add(file, "lat", "f4", "lat", [10], **NORTH)
        add(file, "lon", "f4", "lon", [1, 2, 3], **EAST)
        add(file, "level", "i2", "step lat lon", numpy.arange(9).reshape(3, 1, 3))
    expect("lone", "level lat lon")


def write_profiles() -> None:
    """As Argo has them."""
    with Dataset("profiles.nc", "w", format=CLASSIC) as file:
        since = "days since 1950-01-01 00:00:00 UTC"
        add(file, "JULD_LOCATION", "f8", "N_PROF", [0, 1, 2], units=since)
        days = [25567.25, 25600, 999999]
        add(file, "JULD", "f8", "N_PROF", days, units=since, standard_name="time", _FillValue=999999)
        add(file, "LATITUDE", "f8", "N_PROF", [10, 11, 12], units="degree_north")
        add(file, "LONGITUDE", "f8", "N_PROF", [-30, -31, -32], units="degree_east")
        add(file, "CYCLE", "i4", "N_PROF", [1, 2, 3])
        add(file, "TEMP", "f4", "N_PROF N_LEVELS", [[20.1, 4], [21, 99999], [22, 5]], _FillValue=99999)
        add(file, "TEMP_QC", "S1", "N_PROF N_LEVELS", [[b"1", b"4"], [b"1", b" "], [b"1", b"1"]])
        add(file, "SLOPE", "f4", "N_PROF N_CALIB", [[1], [2], [3]])
    expect("profiles", "TEMP TEMP_QC JULD LATITUDE LONGITUDE CYCLE")


def write_swath() -> None:
    """As NASA's Level 2 has it, in groups. The satellite's own position is not that of the pixels."""
    steps = numpy.arange(12).reshape(3, 4)
    with Dataset("swath.nc", "w") as file:
        file.createDimension("line", 3)
        file.createDimension("pixel", 4)
        place = file.createGroup("navigation")
        add(place, "latitude", "f4", "line pixel", 40 + steps / 10, **NORTH)
        add(place, "longitude", "f4", "line pixel", 5 - steps / 3, **EAST)
        add(place, "satlat", "f4", "line", [0, 1, 2], **NORTH)
        add(place, "satlon", "f4", "line", [0, 1, 2], **EAST)
        add(file.createGroup("geophysical"), "chlor_a", "f4", "line pixel", steps, coordinates="longitude latitude")
    expect("swath", "geophysical/chlor_a navigation/latitude navigation/longitude")


def write_groups() -> None:
    with Dataset("groups.nc", "w") as file:
        for name, latitudes in ("north", [50, 60]), ("south", [-50, -60, -70]):
            group = file.createGroup(name)
            add(group, "lat", "f4", "site", latitudes, **NORTH)
            add(group, "lon", "f4", "site", latitudes, **EAST)


def write_ragged() -> None:
    """Profiles at stations: an index from profile to station, and then counts of samples."""
    with Dataset("ragged.nc", "w", format=CLASSIC) as file:
        add(file, "lat", "f4", "station", [10, 20], **NORTH)
        add(file, "lon", "f4", "station", [30, 40], **EAST)
        add(file, "name", "S1", "station width", characters(["one", "two"], 4))
        add(file, "at", "i4", "profile", [1, 0, 0, 1], instance_dimension="station")
        add(file, "size", "i4", "profile", [2, 0, 1, 3], sample_dimension="sample")
        add(file, "temp", "f4", "sample", [1, 2, 3, 4, 5, 6])
        stations = numpy.repeat(file["at"][:], file["size"][:])
        repeated = [texts_of(file[name])[stations] for name in ("lat", "lon", "name")]
        save("ragged", ["temp", "lat", "lon", "name"], zip(texts_of(file["temp"]), *repeated))


def write_calendars() -> None:
    counts = [0, 3.5, 58, 59, 60.25, 359, 365, 1500, 150_000]
    units = {
        "standard": "days since 1582-10-01",
        "gregorian": "hours since 1-1-1 00:00:0.0",
        "proleptic_gregorian": "days since 1582-10-01T12:00:00Z",
        "julian": "days since 1900-01-01",
        "noleap": "days since 0000-01-01",
        "all_leap": "days since 2001-01-01",
        "360_day": "days since 2000-01-01",
    }
    with Dataset("calendars.nc", "w", format=CLASSIC) as file:
        add(file, "lat", "f4", "row", [10] * len(counts), **NORTH)
        add(file, "lon", "f4", "row", [20] * len(counts), **EAST)
        for calendar, since in units.items():
            add(file, f"in_{calendar}", "f8", "row", counts, units=since, calendar=calendar)
        add(file, "zoned", "f8", "row", counts, units="minutes since 1992-10-08 15:15:42 -06:00")
        add(file, "months360", "f8", "row", range(len(counts)), units="months since 1960-11-01", calendar="360_day")

        # cftime reads neither of these.
        add(file, "months", "f4", "row", numpy.arange(len(counts)) + 0.5, units="months since 1960-01-01")
        add(file, "launch", "f8", "row", [7e8] * len(counts), units="seconds since launch")
    expect("calendars", "lat zoned months360 " + " ".join(f"in_{calendar}" for calendar in units))


def write_unearthly() -> None:
    """Axes that are no latitude and longitude, though they look so."""
    values = [[1, 2], [3, 4]]
    for name in "rotated", "located":
        with Dataset(f"{name}.nc", "w", format=CLASSIC) as file:
            add(file, "pole", "i4", "", 0, grid_mapping_name="rotated_latitude_longitude")
            add(file, "lat", "f4", "lat", [-1, 1], **NORTH)
            add(file, "lon", "f4", "lon", [-1, 1], **EAST)
            add(file, "tas", "f4", "lat lon", values, grid_mapping="pole")
            if name == "located":
                add(file, "true_lat", "f4", "lat lon", [[49, 49], [51, 51]], **NORTH)
                add(file, "true_lon", "f4", "lat lon", [[8, 11], [8, 11]], **EAST)
    with Dataset("tripolar.nc", "w", format=CLASSIC) as file:
        add(file, "yt", "f4", "yt", [70, 80], units="degrees_N")
        add(file, "xt", "f4", "xt", [0, 90], units="degrees_E")
        add(file, "geolat", "f4", "yt xt", [[49, 49], [51, 51]], units="degrees_N")
        add(file, "geolon", "f4", "yt xt", [[8, 11], [8, 11]], units="degrees_E")
        add(file, "sst", "f4", "yt xt", values, coordinates="geolon geolat")
    with Dataset("projected.nc", "w", format=CLASSIC) as file:
        add(file, "y", "f4", "y", [-25, 25], standard_name="projection_y_coordinate", units="km")
        add(file, "x", "f4", "x", [-25, 25], standard_name="projection_x_coordinate", units="km")
        add(file, "ice", "f4", "y x", values)
    with Dataset("bare.nc", "w", format=CLASSIC) as file:
        add(file, "tas", "f4", "lat lon", values)


def field(latitudes: numpy.ndarray, longitudes: numpy.ndarray) -> numpy.ndarray:
    """Whole numbers that compress well, with no symmetry that would hide a flipped or shifted axis."""
    north, east = numpy.meshgrid(latitudes, longitudes % 360, indexing="ij")
    return numpy.floor(300 - (north - 10) ** 2 / 150) + numpy.floor(east / 45)


def write_global() -> None:
    with Dataset("global.nc", "w") as file:
        latitudes, longitudes = numpy.arange(-89.5, 90), numpy.arange(-179.5, 180)
        add(file, "lat", "f8", "lat", latitudes, **NORTH)
        add(file, "lon", "f8", "lon", longitudes, **EAST)
        add(file, "tas", "f8", "lat lon", field(latitudes, longitudes), {"zlib": True})
        weights = numpy.cos(numpy.radians(latitudes))
        exact = numpy.average(file["tas"][:].mean(axis=1), weights=weights)
    by_cdo = subprocess.check_output("cdo -s outputf,%.15g -fldmean global.nc".split(), text=True)
    save("global", ["Exact", "Cdo"], [[repr(float(exact)), by_cdo.strip()]])


def write_coarse(name: str, latitudes: Any, longitudes: Any, axes: str = "time level lat lon") -> None:
    """Each value tells its place: a million for the time, 100,000 for the level, and the field."""
    with Dataset(f"{name}.nc", "w", format=CLASSIC) as file:
        add(file, "time", "i4", "time", [0, 31], units="days since 2020-01-01")
        add(file, "level", "f4", "level", [850, 500], units="hPa")
        add(file, "lat", "f4", "lat", latitudes, **NORTH)
        add(file, "lon", "f4", "lon", longitudes, **EAST)
        plane = field(numpy.array(latitudes), numpy.array(longitudes))
        values = numpy.array([[0, 1e5], [1e6, 11e5]])[:, :, None, None] + plane
        order = ["time level lat lon".split().index(axis) for axis in axes.split()]
        add(file, "air", "f4", axes, values.transpose(order))
        add(file, "count", "f4", "lat lon", numpy.where(plane < 260, -1, plane), _FillValue=-1)


def write_example() -> None:
    """Two years of made-up temperatures: warm tropics, seasons that grow toward the poles, and a wave."""
    latitudes, longitudes = numpy.arange(-87.5, 90, 5), numpy.arange(2.5, 360, 5)
    months = numpy.arange(24)
    month, north, east = numpy.meshgrid(months, numpy.radians(latitudes), numpy.radians(longitudes), indexing="ij")
    seasons = -15 * numpy.sin(north) * numpy.cos(month * numpy.pi / 6)
    celsius = 27 - 42 * numpy.sin(north) ** 2 + seasons + 3 * numpy.cos(north) * numpy.sin(3 * east)
    with Dataset("../../../examples/synthetic-monthly.nc", "w", format="NETCDF3_64BIT_OFFSET") as file:
        file.title = "Synthetic monthly temperatures: made by a formula, and no measurement or model"
        add(file, "time", "f8", "time", 30 * months + 15, units="days since 2001-01-01", calendar="360_day")
        add(file, "lat", "f4", "lat", latitudes, **NORTH)
        add(file, "lon", "f4", "lon", longitudes, **EAST)
        halves = numpy.round(2 * celsius)
        add(file, "tas", "i1", "time lat lon", halves, scale_factor=numpy.float32(0.5), units="degC")


if __name__ == "__main__":
    write_grid("grid-cdf1", CLASSIC)
    write_grid("grid-cdf2", "NETCDF3_64BIT_OFFSET")
    write_grid("grid-cdf5", "NETCDF3_64BIT_DATA")
    write_grid("grid-nc4", "NETCDF4", {"zlib": True, "chunksizes": (2, 3, 2)})
    write_points("points-cdf5", "NETCDF3_64BIT_DATA")
    write_points("points-nc4", "NETCDF4")
    write_shuffled()
    write_lone_record()
    write_profiles()
    write_swath()
    write_groups()
    write_ragged()
    write_calendars()
    write_unearthly()
    write_global()
    write_coarse("northward", [-60, 0, 60], [-150, -90, -30, 30, 90, 150])
    write_coarse("southward", [60, 0, -60], [450, 390, 330, 270, 210, 150], axes="lon level lat time")
    write_coarse("poles", [-90, 0, 90], [30, 90, 150, 210, 270, 330])
    write_coarse("gaussian", [-50.77, 0, 50.77], [30, 90, 150, 210, 270, 330])
    write_coarse("shifted", [-60, 0, 60], [0, 60, 120, 180, 240, 300])
    write_example()
