"""Writes this folder's workbooks with other people's writers. Run it in its own folder; it needs LibreOffice too.

It does not make short-sector.xls, whose allocation table marks sectors past the file's end as the ends of chains.
"""

import subprocess
from datetime import date, datetime, time

import openpyxl
import xlsxwriter
import xlwt
from openpyxl.utils.datetime import CALENDAR_MAC_1904

PLACE = [10.5, 20.5]
CLOCK = [["lat", "lon", "date", "time"], [*PLACE, date(2024, 3, 5), time(15, 30)]]
FORMULA = [["lat", "lon", "v"], [*PLACE, "=A2*2"], [*PLACE, "=A3*2"]]


def with_openpyxl(name, rows, **settings):
    book = openpyxl.Workbook()
    for setting, value in settings.items():
        setattr(book, setting, value)
    for row in rows:
        book.active.append(row)
    book.save(name)


def with_xlwt(name, rows, formats, dates_1904=False):
    book = xlwt.Workbook()
    book.dates_1904 = dates_1904
    sheet = book.add_sheet("Sheet")
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            is_formula = isinstance(value, str) and value.startswith("=")
            style = xlwt.easyxf(num_format_str=formats.get(rows[0][c], "General"))
            sheet.write(r, c, xlwt.Formula(value[1:]) if is_formula else value, style)
    book.save(name)


def with_libreoffice(source, name):
    """Opens a workbook and saves it again, in the format of the new name."""
    stem, extension = name.split(".")
    subprocess.run(["soffice", "--headless", "--convert-to", extension, "--outdir", stem, source], check=True)
    subprocess.run(f"mv {stem}/* {name} && rmdir {stem}", shell=True, check=True)


with_openpyxl("time-of-day-1904.xlsx", CLOCK, epoch=CALENDAR_MAC_1904)
with_openpyxl("time-of-day-iso.xlsx", CLOCK, iso_dates=True)
with_xlwt("time-of-day-1904.xls", CLOCK, {"date": "yyyy-mm-dd", "time": "h:mm"}, dates_1904=True)

with_openpyxl("dates.xlsx", [row[:3] for row in CLOCK])
with_xlwt("dates.xls", [row[:3] for row in CLOCK], {"date": "M/D/YY"})

quakes = [datetime(2024, 3, 5), datetime(1887, 2, 23, 6), datetime(1755, 11, 1)]
with_openpyxl("before-1900.xlsx", [["lat", "lon", "time"], *([1, 2, quake] for quake in quakes)])
with_libreoffice("before-1900.xlsx", "before-1900.xls")

serials = [-1.25, -0.25, 0, 0.5, 1, 59, 61]
rows = [["lat", "lon", "stamp", "clock", "span"], *([*PLACE, serial, serial, serial] for serial in serials)]
with_xlwt("small-serials.xls", rows, {"stamp": "yyyy-mm-dd hh:mm", "clock": "h:mm", "span": "[h]:mm"})

with_openpyxl("unsaved-formula.xlsx", FORMULA)
with_xlwt("unsaved-formula.xls", FORMULA, {})
with_libreoffice("unsaved-formula.xlsx", "saved-formula.xlsx")
with_libreoffice("unsaved-formula.xlsx", "saved-formula.xls")
with xlsxwriter.Workbook("zero-formula.xlsx") as book:
    sheet = book.add_worksheet()
    for r, row in enumerate(FORMULA):
        sheet.write_row(r, 0, row)
