-- Writes Parquet files of this folder with DuckDB. Run it in its own folder.

CREATE MACRO boston() AS from_hex('01010000000000000000c051c00000000000404540');
CREATE MACRO line() AS from_hex('0102000000020000000000000000c051c0000000000040454000000000000000000000000000000000');

-- The types of geometry are not listed, so only the rows show whether there are points.
COPY (SELECT 42.5::DOUBLE AS lat, -71::DOUBLE AS lon, line() AS geometry) TO 'lines.parquet'
(KV_METADATA {geo: '{"primary_column": "geometry", "columns": {"geometry": {"encoding": "WKB"}}}'});

COPY (SELECT 1::DOUBLE AS lat, 2::DOUBLE AS lon, unnest([line(), boston()]) AS geometry) TO 'mixed.parquet'
(KV_METADATA {geo: '{"primary_column": "geometry", "columns": {"geometry": {"encoding": "WKB"}}}'});

COPY (SELECT boston() AS geometry, boston() AS other) TO 'two-systems.parquet'
(KV_METADATA {geo: '{"primary_column": "geometry", "columns": {
    "geometry": {"encoding": "WKB", "crs": {"id": {"authority": "EPSG", "code": 4267}}},
    "other": {"encoding": "WKB", "crs": {"type": "ProjectedCRS", "name": "Lambert"}}}}'});

COPY (SELECT 'POINT (1 2)'::GEOMETRY('{"type": "ProjectedCRS", "name": "Lambert"}') AS geometry)
TO 'geometry-type.parquet' (GEOPARQUET_VERSION 'NONE');

COPY (
    SELECT 42.5::DOUBLE AS lat, -71::DOUBLE AS lon, '2024-03-05'::DATE AS date, '23:30:00+00'::TIMETZ AS time,
        'infinity'::DATE AS never, 1.5::DECIMAL(38, 30) AS fine, 'Zurich' AS name
) TO 'limits.parquet' (COMPRESSION uncompressed);
