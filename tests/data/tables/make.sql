-- Writes this folder's Parquet files with DuckDB. Run it in its own folder.

COPY (
    SELECT *, '2024-02-29 12:30:15Z'::TIMESTAMPTZ AS utc, '2024-02-29'::DATE AS day FROM (VALUES
        ({'lat': 42.5::DOUBLE, 'lon': -71::DOUBLE}, 42.1::FLOAT, 12.34::DECIMAL(9, 2),
            '2024-02-29 12:30:15'::TIMESTAMP_NS, 'Zürich', ['a', 'b'], 9007199254740993, true),
        (NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
        ({'lat': NULL, 'lon': 1}, 0.3::FLOAT, NULL, NULL, '', [], 0, false),
        ({'lat': 42.5, 'lon': -71}, -1e-7::FLOAT, -0.05, NULL, '高松', ['c'], -1, true)
    ) AS sites(site, single, fare, seen, name, tags, big, ok)
) TO 'types.parquet';

CREATE TABLE points AS SELECT 42.5::DOUBLE AS lat, -71::DOUBLE AS lon FROM range(3);
COPY points TO 'uncompressed.parquet' (COMPRESSION uncompressed);
COPY points TO 'gzip.parquet' (COMPRESSION gzip);
COPY points TO 'brotli.parquet' (COMPRESSION brotli);
COPY points TO 'lz4.parquet' (COMPRESSION lz4_raw);
COPY points TO 'zstd.parquet' (COMPRESSION zstd, PARQUET_VERSION v2);

-- A point; one with a height, big-endian; one as PostGIS writes it; a multipoint of one; a line; nothing.
COPY (
    SELECT id, from_hex(hex) AS shape FROM (VALUES
        (1, '01010000000000000000c051c00000000000404540'),
        (2, '00000003e9c051c0000000000040454000000000004022000000000000'),
        (3, '0101000020e61000000000000000c051c00000000000404540'),
        (4, '01040000000100000001010000000000000000c051c00000000000404540'),
        (5, '0102000000020000000000000000c051c0000000000040454000000000000000000000000000000000'),
        (6, NULL)
    ) AS shapes(id, hex)
) TO 'wkb.parquet' (KV_METADATA {geo: '{"primary_column": "shape", "columns": {"shape": {"encoding": "WKB"}}}'});

COPY (SELECT 1 AS id, {'x': -71::DOUBLE, 'y': 42.5::DOUBLE} AS shape) TO 'native.parquet'
(KV_METADATA {geo: '{"primary_column": "shape", "columns": {"shape": {"encoding": "point"}}}'});

COPY (SELECT 1 AS id, from_hex('01010000000000000000c051c00000000000404540') AS shape) TO 'projected.parquet'
(KV_METADATA {geo: '{"primary_column": "shape", "columns": {"shape": {"encoding": "WKB",
    "crs": {"type": "ProjectedCRS", "name": "WGS 84 / Pseudo-Mercator"}}}}'});
