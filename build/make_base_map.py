"""Makes the base map and the font that Core embeds. Building the module needs neither this script nor its sources.

In an empty folder, on Debian 12 with python3-fonttools:

    npm pack world-atlas@2.0.2 && tar xf world-atlas-2.0.2.tgz
    apt-get download libmagics++-data=4.13.0-1 fonts-croscore iso-codes
    for package in *.deb; do dpkg -x "$package" .; done
    python3 path/to/build/make_base_map.py .

EarthLayerReader.cs describes the format, and reads it.
"""

import collections
import json
import math
import pathlib
import struct
import sys
import zlib

from fontTools import subset

STEPS_PER_DEGREE = 500
FINE = 0.002
COARSE = 0.03
CORE = pathlib.Path(__file__).resolve().parent.parent / "src/EqualAreaGrid.Core"
SOURCES = pathlib.Path(sys.argv[1])
SHARE = SOURCES / "usr/share"


def simplified(points, tolerance):
    """Douglas and Peucker's method: keeps the points far from a chord, and enough to let long chords bend."""
    kept = {0, len(points) - 1}
    spans = [(0, len(points) - 1)]
    while spans:
        first, last = spans.pop()
        if last - first < 2:
            continue
        distance, farthest = max((off_chord(points[i], points[first], points[last]), i) for i in range(first + 1, last))
        if distance > tolerance or math.dist(points[first], points[last]) > 1:
            split = farthest if distance > tolerance else (first + last) // 2
            kept.add(split)
            spans += [(first, split), (split, last)]
    return [points[i] for i in sorted(kept)]


def off_chord(point, start, end):
    length = math.dist(start, end)
    if length == 0:
        return math.dist(point, start)
    return abs((end[0] - start[0]) * (point[1] - start[1]) - (end[1] - start[1]) * (point[0] - start[0])) / length


def unwrapped(points):
    """Lets longitudes pass 180, so that no step leaps across the map."""
    result = [points[0]]
    for x, *rest in points[1:]:
        result.append((x - 360 * round((x - result[-1][0]) / 360), *rest))
    return result


def drawn(points, is_drawn=True):
    return [(x, y, is_drawn) for x, y in points]


def without_seam(ring):
    """Russia and Fiji are cut along the antimeridian, and that is no coast."""
    on_seam = [abs(x % 360 - 180) < 0.005 for x, _, _ in ring]
    return [(x, y, is_drawn and not (on_seam[i] and on_seam[i - 1])) for i, (x, y, is_drawn) in enumerate(ring)]


def closed_at_south_pole(ring):
    """Antarctica's coast runs right round the Earth, and so ends a turn from its start."""
    start, end = ring[0], ring[-1]
    if abs(end[0] - start[0]) < 180:
        return ring
    return ring + drawn([(end[0], -90), (start[0], -90), start[:2]], False)


def read_arcs(topology, tolerance):
    scale, origin = topology["transform"]["scale"], topology["transform"]["translate"]
    for steps in topology["arcs"]:
        x = y = 0
        points = []
        for east, north in steps:
            x += east
            y += north
            points.append((origin[0] + x * scale[0], origin[1] + y * scale[1]))
        yield simplified(unwrapped(points), tolerance)


def rings_of(country):
    polygons = [country["arcs"]] if country["type"] == "Polygon" else country["arcs"]
    return [ring for polygon in polygons for ring in polygon]


def read_countries(scale, tolerance):
    """The countries, and the borders. An arc that two countries share is a border, and any other is a coast."""
    topology = json.loads((SOURCES / f"package/countries-{scale}.json").read_text("utf-8"))
    standard = json.loads((SHARE / "iso-codes/json/iso_3166-1.json").read_text("utf-8"))["3166-1"]
    codes = {entry["numeric"]: [entry["alpha_2"], entry["alpha_3"]] for entry in standard}
    arcs = list(read_arcs(topology, tolerance))
    geometries = topology["objects"]["countries"]["geometries"]
    uses = collections.Counter(max(i, ~i) for country in geometries for ring in rings_of(country) for i in ring)

    def joined(ring):
        points = []
        for i in ring:
            arc = arcs[i] if i >= 0 else arcs[~i][::-1]
            points += drawn(arc[1:] if points else arc, uses[max(i, ~i)] == 1)
        return closed_at_south_pole(without_seam(unwrapped(points)))

    countries = []
    for country in geometries:
        labels = [country["properties"]["name"], *codes.get(country.get("id"), ["", ""])]
        rings = [ring for ring in map(joined, rings_of(country)) if len(ring) > 3]
        countries.append((labels, rings))
    borders = [drawn(arcs[i]) for i in sorted(uses) if uses[i] > 1]
    return countries, [([], borders)]


def read_records(name):
    data = (SHARE / f"magics/10m/ne_10m_{name}.dbf").read_bytes()
    count, start, length = struct.unpack_from("<IHH", data, 4)
    fields = [(data[i : i + 11].split(b"\0")[0].decode(), data[i + 16]) for i in range(32, start - 1, 32)]
    for row in range(count):
        at = start + row * length + 1
        record = {}
        for field, width in fields:
            record[field] = data[at : at + width].decode("cp1252", "replace").strip(" \0")
            at += width
        yield record


def read_shapes(name):
    """Each record of a shapefile of lines or polygons, with its parts."""
    data = (SHARE / f"magics/10m/ne_10m_{name}.shp").read_bytes()
    at = 100
    for record in read_records(name):
        words = struct.unpack_from(">i", data, at + 4)[0]
        if words > 2:
            parts, count = struct.unpack_from("<ii", data, at + 44)
            starts = [*struct.unpack_from(f"<{parts}i", data, at + 52), count]
            numbers = struct.unpack_from(f"<{2 * count}d", data, at + 52 + 4 * parts)
            points = list(zip(numbers[::2], numbers[1::2]))
            yield record, [points[first:last] for first, last in zip(starts, starts[1:])]
        at += 8 + 2 * words


def read_lines(name, tolerance, wanted=lambda record: True, least_size=0):
    parts = [part for record, shape in read_shapes(name) if wanted(record) for part in shape]
    large = [part for part in parts if math.dist(min(part), max(part)) >= least_size]
    return [([], [drawn(simplified(part, tolerance)) for part in large])]


def read_towns():
    """The best known first."""
    records = [town for town in read_records("populated_places_simple") if "station" not in town["featurecla"].lower()]
    for town in sorted(records, key=lambda town: (int(town["scalerank"]), -int(town["pop_max"]))):
        is_damaged = "?" in town["name"] or "\ufffd" in town["name"]
        name = town["nameascii"] if is_damaged else town["name"]
        yield [name], [drawn([(float(town["longitude"]), float(town["latitude"]))])]


def number(value):
    groups = bytearray()
    while value > 127:
        groups.append(value & 127 | 128)
        value >>= 7
    return bytes(groups) + bytes([value])


def folded(value):
    return 2 * value if value >= 0 else -2 * value - 1


def write_layer(name, features):
    data = bytearray(number(len(features)))
    for labels, lines in features:
        text = "\t".join(labels).encode()
        data += number(len(text)) + text + number(len(lines))
        for line in lines:
            data += number(len(line))
            x = y = 0
            for longitude, latitude, is_drawn in line:
                east = round(longitude * STEPS_PER_DEGREE) - x
                north = round(latitude * STEPS_PER_DEGREE) - y
                data += number(2 * folded(east) + is_drawn) + number(folded(north))
                x += east
                y += north
    packed = zlib.compress(bytes(data), 9, wbits=-15)
    (CORE / f"Regions/Earth/{name}.bin").write_bytes(packed)
    print(f"{name}: {len(packed):,} bytes")


def write_font():
    """Arimo has the widths of Arial and Helvetica, which SVG viewers use. Latin, Greek, Cyrillic and signs are kept."""
    ranges = "20-7E,A0-17F,1A0-1B0,218-21B,384-3CE,400-45F,490-491,1EA0-1EF9,2010-2044,2070-209F,20AC,2190-2265"
    font = SHARE / "fonts/truetype/croscore/Arimo-Regular.ttf"
    target = CORE / "Maps/Scenes/Arimo.ttf"
    options = ["--no-hinting", "--layout-features=", "--notdef-outline", "--name-IDs=*"]
    subset.main([str(font), f"--unicodes={ranges}", f"--output-file={target}", *options])


def is_lake(record):
    return record["featurecla"] != "Ocean"


def is_province(record):
    return record["featurecla"] == "Admin-1 boundary"


for detail, scale, tolerance, least_lake in [("fine", "10m", FINE, 0), ("coarse", "50m", COARSE, 1.5)]:
    countries, borders = read_countries(scale, tolerance)
    write_layer(f"countries-{detail}", countries)
    write_layer(f"borders-{detail}", borders)
    write_layer(f"lakes-{detail}", read_lines("ocean", tolerance, is_lake, least_lake))
write_layer("provinces", read_lines("admin_1_states_provinces_lines", 2 * FINE, is_province))
write_layer("rivers", read_lines("rivers_lake_centerlines", 2 * FINE))
write_layer("towns", list(read_towns()))
write_font()
