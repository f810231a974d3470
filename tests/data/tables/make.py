"""Writes this folder's workbooks and shapefiles with other people's writers: openpyxl, xlwt and pyshp.

Boston is cell 45 of polar:5, the paper's example. Run this in its own folder.
"""

import zipfile
from datetime import date, datetime, timedelta
from io import BytesIO

import openpyxl
import shapefile
import xlwt

NOON = datetime(2024, 2, 29, 12, 30, 15)


def workbooks():
    book = openpyxl.Workbook()
    book.active.title = "Notes"
    book.active.append(["Surveyed in 2024"])
    sites = book.create_sheet("Sites")
    for row in [
        [None, "Sites by latitude and longitude"],
        [],
        [None, "name", "lat", "lon", "seen", "depth"],
        [None, None, "deg", "deg", None, "m"],
        [None, "Boston", 42.5, -71, NOON, 1.5],
        [None, "007", "42,5", "-71", None, "#N/A"],
        [],
        [None, "error", "#DIV/0!", -71],
        [None, "angle", timedelta(hours=42, minutes=30), -71],
        [None, "upper", 42.5, -71],
        [None, "lower", None, -71],
    ]:
        sites.append(row)
    sites.merge_cells("B1:F1")
    sites.merge_cells("C10:C11")
    book.save("sites.xlsx")

    book = openpyxl.Workbook()
    split = book.active
    split.title = "Split"
    split.append(["Site", "Latitude", None, None, "Position", None])
    split.append([None, "deg", "min", "sec", "north", "east"])
    split.append(["Boston", 42, 30, 0, 42.5, -71])
    for cells in "A1:A2", "B1:D1", "E1:F1":
        split.merge_cells(cells)
    for title in "2023", "2024":
        sheet = book.create_sheet(title)
        sheet.append(["lat", "lon", "year"])
        sheet.append([42.5, -71, int(title)])
    book.create_sheet("Bare").append([42.5, -71])
    book.save("sheets.xlsx")

    book = xlwt.Workbook()
    sheet = book.add_sheet("Old")
    sheet.write_merge(0, 0, 0, 3, "Sites")
    for column, name in enumerate(["name", "lat", "lon", "seen"]):
        sheet.write(1, column, name)
    for row in range(2, 102):
        for column, value in enumerate(["Zürich 高松", 42.5, -71]):
            sheet.write(row, column, value)
        sheet.write(row, 3, NOON, xlwt.easyxf(num_format_str="yyyy-mm-dd hh:mm:ss"))
    book.save("sites.xls")


def shapefiles():
    parts = {ending: BytesIO() for ending in ("shp", "shx", "dbf")}
    with shapefile.Writer(shapeType=shapefile.POINTZ, encoding="cp1251", **parts) as writer:
        writer.field("name", "C", 10)
        writer.field("lat", "N", 8, 2)
        writer.field("lon", "N", 8, 2)
        writer.field("day", "D")
        writer.pointz(-71, 42.5, 9)
        writer.record("Бостон", 1.5, 2.5, date(2024, 2, 29))
        writer.null()
        writer.record("nowhere", None, None, None)
        writer.pointz(-71, 42.5, 9)
        writer.record("last", 42.5, -71, None)
    with zipfile.ZipFile("points.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for ending, part in parts.items():
            archive.writestr(f"points.{ending}", part.getvalue())
        archive.writestr("points.cpg", "ANSI 1251")

    shapes = BytesIO()
    with shapefile.Writer(shapeType=shapefile.POLYLINE, shp=shapes, shx=BytesIO()) as writer:
        writer.line([[[-71, 42.5], [0, 0]]])
    with open("line.shp", "wb") as file:
        file.write(shapes.getvalue())


workbooks()
shapefiles()
