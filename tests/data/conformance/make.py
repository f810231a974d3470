"""Makes the seeded tables of tests/Conformance, and has other people's programs write each in their formats.

Each table gets a folder. Its table.csv is the original, from which the tests work out the right answers. A writer uses
its format's own type for a column, and leaves out a column that the format cannot hold. Run this in its own folder,
with GDAL, astropy, netCDF4, openpyxl and xlwt.
"""

import csv
import random
import shutil
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal
from pathlib import Path

import netCDF4
import numpy
import openpyxl
import xlwt
from astropy.io import votable
from astropy.table import MaskedColumn, Table
from astropy.time import Time
from osgeo import gdal, ogr, osr

ROWS = 48
UNIX_EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)

KINDS = {
    "lat": "real",
    "lon": "real",
    "place": "unicode",
    "code": "text",
    "serial": "wide",
    "amount": "decimal",
    "flag": "boolean",
    "instant": "instant",
    "clock": "clock",
    "millis": "count",
    "due": "date",
    "day": "date",
    "day_time": "time",
    "alpha": "real",
    "delta": "real",
    "cause": "text",
    "net": "text",
    "size": "real",
    "weight": "real",
}


def with_blanks(seeded, values):
    """The first row is whole, so that formats without a header meet the columns in order."""
    return [None if row > 0 and seeded.random() < 0.1 else value for row, value in enumerate(values)]


def positions(seeded):
    return {
        "lat": [round(seeded.uniform(-59, 59), 4) for _ in range(ROWS)],
        "lon": [round(seeded.uniform(-89, 89), 4) for _ in range(ROWS)],
    }


def label_table(seeded):
    choices = {
        "place": ["Zürich", "ZÜRICH", "São Paulo", "Москва", "高松", "القاهرة", 'a "b", c', "a<b&c", "🌍"],
        "code": ["007", "7", "0070", "1e3", "1000", "1.10", "1.1"],
        "serial": [2**53 + 1, 2**53, 2**63 - 1, -(2**53) - 1, 7],
        "amount": [Decimal(text) for text in ["1.10", "1.00", "-0.05", "1234.50", "0.00", "100.00"]],
        "flag": [True, False],
    }
    columns = {name: with_blanks(seeded, seeded.choices(values, k=ROWS)) for name, values in choices.items()}
    return positions(seeded) | columns


def time_table(seeded, moments, spread):
    """Times within some minutes of given moments."""

    def draw():
        return [seeded.choice(moments) + timedelta(minutes=seeded.randint(-spread, spread)) for _ in range(ROWS)]

    def in_utc(clocks):
        return [clock.replace(tzinfo=timezone.utc) for clock in clocks]

    columns = {
        "instant": in_utc(draw()),
        "clock": draw(),
        "millis": [(instant - UNIX_EPOCH) // timedelta(milliseconds=1) for instant in in_utc(draw())],
        "due": [clock.date() for clock in draw()],
        "day": [clock.date() for clock in draw()],
        "day_time": [clock.time() for clock in draw()],
    }
    return positions(seeded) | {name: with_blanks(seeded, values) for name, values in columns.items()}


def event_table(seeded):
    """For the pairwise tests: positions on the Earth and on the sky, in clusters, with a time, labels and values."""

    def near(*centres):
        return [round(seeded.choice(centres) + seeded.uniform(-9, 9), 4) for _ in range(ROWS)]

    start = datetime(2020, 12, 28, tzinfo=timezone.utc) - UNIX_EPOCH
    hours = [seeded.choice([0, 23, 24 * 4 - 1, 24 * 63 - 1, 24 * 200]) + seeded.random() for _ in range(ROWS)]
    return {
        "lat": near(-30, 42, 50),
        "lon": near(-71, 10),
        "alpha": near(20, 266),
        "delta": near(-29, 60),
        "millis": with_blanks(seeded, [(start + timedelta(hours=hour)) // timedelta(milliseconds=1) for hour in hours]),
        "cause": with_blanks(seeded, seeded.choices(["quake", "blast"], k=ROWS)),
        "net": seeded.choices(["007", "7", "us"], k=ROWS),
        "size": with_blanks(seeded, [round(seeded.uniform(-1, 7), 2) for _ in range(ROWS)]),
        "weight": [seeded.randint(1, 8) / 2 for _ in range(ROWS)],
    }


def without(table, *kinds):
    return {name: values for name, values in table.items() if KINDS[name] not in kinds}


def rows_of(table):
    return zip(*table.values())


def text_of(value):
    if value is None:
        return ""
    return value.isoformat().replace("+00:00", "Z") if isinstance(value, (date, time)) else str(value)


def write_original(table, folder):
    with open(folder / "table.csv", "w", encoding="utf-8", newline="") as file:
        lines = [[text_of(value) for value in row] for row in rows_of(table)]
        csv.writer(file, lineterminator="\n").writerows([list(table), *lines])


def write_with_gdal(table, folder):
    types = {
        "real": ogr.OFTReal,
        "wide": ogr.OFTInteger64,
        "count": ogr.OFTInteger64,
        "decimal": ogr.OFTReal,
        "boolean": ogr.OFTInteger,
        "instant": ogr.OFTDateTime,
        "clock": ogr.OFTDateTime,
        "date": ogr.OFTDate,
        "time": ogr.OFTTime,
    }
    wgs84 = osr.SpatialReference()
    wgs84.ImportFromEPSG(4326)
    wgs84.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    memory = gdal.GetDriverByName("Memory").Create("", 0, 0, 0, gdal.GDT_Unknown)
    layer = memory.CreateLayer("rows", wgs84, ogr.wkbPoint)
    fields = {name: values for name, values in table.items() if name not in ("lat", "lon")}
    for name in fields:
        field = ogr.FieldDefn(name, types.get(KINDS[name], ogr.OFTString))
        field.SetSubType(ogr.OFSTBoolean if KINDS[name] == "boolean" else ogr.OFSTNone)
        layer.CreateField(field)

    for row in range(ROWS):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT ({table['lon'][row]} {table['lat'][row]})"))
        for name, values in fields.items():
            if values[row] is None:
                feature.SetFieldNull(name)
            else:
                feature.SetField(name, text_of(int(values[row]) if KINDS[name] == "boolean" else values[row]))
        layer.CreateFeature(feature)

    for name, options in {
        "gdal.geojson": "-f GeoJSON",
        "gdal.geojsons": "-f GeoJSONSeq",
        "gdal.csv": "-f CSV -lco GEOMETRY=AS_WKT",
        "gdal.kml": "-f LIBKML -fieldTypeToString Integer64",
        "gdal.gpx": "-f GPX -dsco GPX_USE_EXTENSIONS=YES -fieldTypeToString Integer64",
        "gdal.shp": '-f "ESRI Shapefile" -lco ENCODING=UTF-8 -lco RESIZE=YES -fieldTypeToString DateTime,Time',
    }.items():
        gdal.VectorTranslate(str(folder / name), memory, options=options)


def write_workbooks(table, folder):
    table = without(table, "wide", "instant")
    for name, has_iso_dates in {"openpyxl.xlsx": False, "openpyxl-iso.xlsx": True}.items():
        book = openpyxl.Workbook(iso_dates=has_iso_dates)
        for row in [list(table), *rows_of(table)]:
            book.active.append(row)
        book.save(folder / name)

    formats = {"clock": "yyyy-mm-dd hh:mm", "date": "yyyy-mm-dd", "time": "hh:mm"}
    book = xlwt.Workbook()
    sheet = book.add_sheet("Rows")
    for column, (name, values) in enumerate(table.items()):
        style = xlwt.easyxf(num_format_str=formats.get(KINDS[name], "General"))
        sheet.write(0, column, name)
        for row, value in enumerate(values, start=1):
            # Excel has no serial for a day before 1900, and its users type such a date as text.
            sheet.write(row, column, text_of(value) if getattr(value, "year", 1900) < 1900 else value, style)
    book.save(folder / "xlwt.xls")


def masked_array(name, values):
    dtype = {"real": "f8", "decimal": "f8", "wide": "i8", "count": "i8", "boolean": "?"}.get(KINDS[name], "U")
    filled = [text_of(value) if dtype == "U" else value or 0 for value in values]
    return numpy.ma.array(filled, dtype=dtype, mask=[value is None for value in values])


def write_with_astropy(table, folder):
    def convert(columns, has_time_type):
        result = Table({name: MaskedColumn(masked_array(name, values)) for name, values in columns.items()})
        if has_time_type and "instant" in columns:
            instants = Time([text_of(value or UNIX_EPOCH) for value in columns["instant"]], scale="utc")
            instants[result["instant"].mask] = numpy.ma.masked
            result["instant"] = instants
        return result

    convert(table, True).write(folder / "astropy.ecsv")
    with_masks = {MaskedColumn: "data_mask"}
    convert(table, True).write(folder / "astropy-masks.ecsv", serialize_method=with_masks)
    convert(without(table, "unicode"), True).write(folder / "astropy.fits", serialize_method=with_masks)
    convert(without(table, "unicode"), False).write(folder / "astropy.tbl", format="ascii.ipac")
    for name, serialization in {"astropy.vot": "tabledata", "astropy-binary.vot": "binary2"}.items():
        # Astropy cannot write a missing bit, nor a missing integer without a value that stands for it.
        document = votable.from_table(convert(without(table, "boolean"), False))
        for field in document.get_first_table().fields:
            if field.datatype == "long":
                field.values.null = -127
        document.to_xml(str(folder / name), tabledata_format=serialization)


def write_netcdf(table, path, file_format):
    with netCDF4.Dataset(path, "w", format=file_format) as file:
        file.featureType = "point"
        file.createDimension("obs", ROWS)
        file.createDimension("length", 20)
        for name, values in table.items():
            array = masked_array(name, values)
            if KINDS[name] == "instant":
                variable = file.createVariable(name, "f8", ["obs"], fill_value=-1e20)
                variable.units = "days since 1950-01-01"
                variable.calendar = "proleptic_gregorian"
                moments = [(value or UNIX_EPOCH).replace(tzinfo=None) for value in values]
                array = numpy.ma.array(netCDF4.date2num(moments, variable.units, variable.calendar), mask=array.mask)
            elif array.dtype.kind == "U":
                variable = file.createVariable(name, "S1", ["obs", "length"])
                variable._Encoding = "utf-8"
                array = numpy.array([text.encode() for text in array.filled("")], "S20").view("S1").reshape(ROWS, 20)
            else:
                has_wide_integers = file_format == "NETCDF4" and array.dtype.kind == "i"
                dtype = "i1" if KINDS[name] == "boolean" else "i8" if has_wide_integers else "f8"
                variable = file.createVariable(name, dtype, ["obs"], fill_value=-127)
                array = array.astype(dtype)
            variable[:] = array


def main():
    gdal.UseExceptions()
    seeded = random.Random(1992)

    # Berlin's clocks changed at the first two moments, in UTC, and New York's at the third.
    changes = [datetime(2021, 3, 28, 1), datetime(2021, 10, 31, 1), datetime(2021, 11, 7, 6), datetime(2025, 1, 1)]
    history = [datetime(1755, 11, 1, 9), datetime(1887, 2, 23, 6), datetime(1969, 7, 21), datetime(1970, 1, 1)]
    history += [datetime(1971, 6, 1), datetime(2024, 2, 29, 23)]
    tables = {
        "labels": label_table(seeded),
        "clocks": time_table(seeded, changes, spread=150),
        "history": time_table(seeded, history, spread=90),
        "events": event_table(seeded),
    }
    for name, table in tables.items():
        folder = Path(name)
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        write_original(table, folder)
        write_with_gdal(table, folder)
        write_workbooks(table, folder)
        write_with_astropy(table, folder)
        write_netcdf(table, folder / "netcdf4.nc", "NETCDF4")
        write_netcdf(without(table, "wide"), folder / "netcdf3.nc", "NETCDF3_CLASSIC")


main()
