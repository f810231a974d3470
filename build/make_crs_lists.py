"""Makes the lists of geographic systems that Core embeds. Building the module needs neither this script nor its source.

On Debian 12 with proj-data:

    python3 build/make_crs_lists.py /usr/share/proj/proj.db

CrsCatalog.cs reads the lists. CrsDefinition.cs applies the same rules and limits to a system that is spelled out.
"""

import itertools
import math
import pathlib
import re
import sqlite3
import sys
import textwrap

TARGET = pathlib.Path(__file__).resolve().parent.parent / "src/EqualAreaGrid.Core/Parsing/Crs/crs-lists.txt"
WGS84_AXES = 6378137, 6356752.314
MAX_AXIS_DIFFERENCE = 1.5
MAX_TRANSLATION = 5

# WGS 84, ETRS89 and IGD05, to which the datums on their ellipsoid are tied.
REFERENCE_SYSTEMS = {4326, 4258, 7136}

database = sqlite3.connect(f"file:{sys.argv[1]}?mode=ro", uri=True)


def systems_in_degrees():
    """The code, datum and ellipsoid of each system that counts degrees north and east, from the meridian 0."""
    return database.execute("""
        SELECT CAST(crs.code AS INTEGER), datum.auth_name, datum.code, body.name = 'Earth',
            semi_major * metres, COALESCE(semi_minor, semi_major * (1 - 1 / NULLIF(flattening, 0)), semi_major) * metres
        FROM geodetic_crs crs
        JOIN geodetic_datum datum ON (datum.auth_name, datum.code) = (crs.datum_auth_name, crs.datum_code)
        JOIN prime_meridian meridian
            ON (meridian.auth_name, meridian.code) = (prime_meridian_auth_name, prime_meridian_code)
        JOIN (
            SELECT e.*, semi_major_axis semi_major, semi_minor_axis semi_minor, inv_flattening flattening,
                unit.conv_factor metres
            FROM ellipsoid e JOIN unit_of_measure unit ON (unit.auth_name, unit.code) = (uom_auth_name, uom_code)
        ) ellipsoid ON (ellipsoid.auth_name, ellipsoid.code) = (ellipsoid_auth_name, ellipsoid_code)
        JOIN celestial_body body ON (body.auth_name, body.code) = (celestial_body_auth_name, celestial_body_code)
        JOIN axis USING (coordinate_system_auth_name, coordinate_system_code)
        JOIN unit_of_measure unit ON (unit.auth_name, unit.code) = (axis.uom_auth_name, axis.uom_code)
        WHERE crs.auth_name IN ('EPSG', 'ESRI') AND crs.type LIKE 'geographic%' AND meridian.longitude = 0
            AND axis.orientation = 'east' AND unit.name LIKE 'degree%'
    """).fetchall()


def translated_systems():
    """The systems that a published transformation moves by more than a few metres."""
    rows = database.execute("""
        SELECT CAST(source_crs_code AS INTEGER), CAST(target_crs_code AS INTEGER), tx, ty, tz
        FROM helmert_transformation_table WHERE NOT deprecated AND translation_uom_code = 9001
    """)
    pairs = [{source, target} for source, target, *shift in rows if math.hypot(*shift) > MAX_TRANSLATION]
    return {code for pair in pairs if pair & REFERENCE_SYSTEMS for code in pair - REFERENCE_SYSTEMS}


def names_of(datum):
    """A datum's names in lower case, without signs, and without the D_ that Esri puts first."""
    rows = database.execute(
        """SELECT name FROM geodetic_datum WHERE (auth_name, code) = (?1, ?2) UNION
        SELECT alt_name FROM alias_name WHERE (table_name, auth_name, code) = ('geodetic_datum', ?1, ?2)""",
        datum,
    )
    return {re.sub("^d_|[^a-z0-9]", "", name.lower()) for (name,) in rows}


def with_heights(codes):
    """Adds the compound systems whose horizontal part is one of these."""
    rows = database.execute("""
        SELECT CAST(code AS INTEGER), CAST(horiz_crs_code AS INTEGER)
        FROM compound_crs WHERE auth_name IN ('EPSG', 'ESRI')
    """)
    return codes | {code for code, horizontal in rows if horizontal in codes}


def as_ranges(codes):
    for _, run in itertools.groupby(enumerate(sorted(codes)), lambda item: item[1] - item[0]):
        first, *others = [code for _, code in run]
        yield f"{first}-{others[-1]}" if others else str(first)


def section(title, words):
    lines = textwrap.wrap(" ".join(words), 119 - len(title), break_on_hyphens=False)
    return "".join(f"{title} {line}\n" for line in lines)


def main():
    systems = systems_in_degrees()
    translated = translated_systems()
    translated_datums = {(authority, datum) for code, authority, datum, *_ in systems if code in translated}

    standard, other, names = set(), set(), set()
    for code, authority, datum, is_earth, *axes in systems:
        is_like_wgs84 = all(abs(axis - usual) <= MAX_AXIS_DIFFERENCE for axis, usual in zip(axes, WGS84_AXES))
        if (authority, datum) in translated_datums:
            other.add(code)
            names |= names_of((authority, datum)) if is_like_wgs84 else set()
        elif is_like_wgs84 or not is_earth or axes[0] == axes[1]:
            standard.add(code)
        else:
            other.add(code)

    versions = dict(database.execute("SELECT * FROM metadata"))
    TARGET.write_text(
        f"# Made by build/make_crs_lists.py from EPSG {versions['EPSG.VERSION']} and {versions['ESRI.VERSION']}.\n"
        + section("standard", as_ranges(with_heights(standard)))
        + section("other", as_ranges(with_heights(other)))
        + section("shifted", sorted(names))
    )


main()
