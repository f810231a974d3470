"""Writes parcels.shp with GDAL, and systems.tsv with pyproj. Run it in its own folder.

systems.tsv has coordinate systems in each notation that PROJ can write.
Each system's kind is stated here, from its definition and from EPSG's transformations to WGS 84.
"""

import warnings

from osgeo import ogr
from pyproj import CRS

SYSTEMS = {
    "Standard": [
        "OGC:CRS84",
        "EPSG:4490",  # CGCS2000, whose ellipsoid is GRS 80 by another name
        "EPSG:5498",  # NAD83 with heights
        "EPSG:7843",  # GDA2020 in three dimensions
        "EPSG:9000",  # ITRF2014, a dynamic frame
        "ESRI:104905",  # Mars
        "+proj=longlat +R=6371229",
    ],
    "OtherDatum": [
        "EPSG:4267",  # NAD27
        "EPSG:4322",  # WGS 72, whose ellipsoid is 2 m smaller
        "EPSG:4302",  # Trinidad 1903, whose ellipsoid is in feet
        "EPSG:4121",  # GGRS87, on GRS 80 but 300 m away
        "+proj=longlat +ellps=GRS80 +towgs84=-199.87,74.79,246.62",
    ],
    "NotDegrees": [
        "EPSG:4807",  # grads from Paris
        "EPSG:4806",  # degrees from Rome
        "EPSG:4978",  # geocentric
        "EPSG:7405",  # the British National Grid with heights
        "+proj=ob_tran +o_proj=longlat +o_lat_p=39.25 +lon_0=18 +datum=WGS84",
    ],
}
WKT_VERSIONS = "WKT1_GDAL", "WKT1_ESRI", "WKT2_2015", "WKT2_2019", "WKT2_2019_SIMPLIFIED"


def notations(name):
    system = CRS(name)
    yield name
    yield system.to_json()

    # Esri's WKT has no place for a shift, and the PROJ string of GGRS87 has only its ellipsoid.
    yield from (system.to_wkt(form) for form in WKT_VERSIONS if not (system.is_bound and form == "WKT1_ESRI"))
    if name != "EPSG:4121":
        yield system.to_proj4()


def systems():
    warnings.simplefilter("ignore")
    with open("systems.tsv", "w", encoding="utf-8") as file:
        for kind, names in SYSTEMS.items():
            file.writelines(f"{kind}\t{text}\n" for name in names for text in notations(name) if text)


def parcels():
    source = ogr.GetDriverByName("ESRI Shapefile").CreateDataSource("parcels.shp")
    layer = source.CreateLayer("parcels", geom_type=ogr.wkbPolygon)
    for name, kind in ("lat", ogr.OFTReal), ("lon", ogr.OFTReal), ("date", ogr.OFTDate):
        layer.CreateField(ogr.FieldDefn(name, kind))
    parcel = ogr.Feature(layer.GetLayerDefn())
    parcel["lat"], parcel["lon"], parcel["date"] = 42.5, -71, "2024-03-05"
    parcel.SetGeometry(ogr.CreateGeometryFromWkt("POLYGON ((-72 42, -70 42, -70 43, -72 43, -72 42))"))
    layer.CreateFeature(parcel)


systems()
parcels()
