# Every source of rows, each on one line. A new format joins the suite with a line here, and a writer in make.py.
#   File     a stored file in each table's folder
#   Command  makes the rows of $table, and gives the start of a command that measures them
#   Lacks    the columns that the format cannot hold, and why. Their questions are skipped

. $PSScriptRoot/../Databases/Engines.ps1

$tables = "$PSScriptRoot/../data/conformance"

$inWorkbook = @{ serial = 'a sheet has only doubles'; instant = 'a sheet has no time zones' }
$inAscii = @{ place = 'the format has only ASCII' }
$inVoTable = @{ flag = 'astropy cannot write a missing bit' }
$inDotNetDateTime = @{ due = 'a DateTime does not say that it is a date' }
$inClickHouse = @{ clock = 'its times are all instants'; day_time = 'it has no time of day'; history = '18.16 has no times before 1970' }

$sources = @(
    @{ Name = "Python's CSV"; File = 'table.csv' }
    @{ Name = "GDAL's CSV"; File = 'gdal.csv' }
    @{ Name = "GDAL's GeoJSON"; File = 'gdal.geojson' }
    @{ Name = "GDAL's GeoJSON sequence"; File = 'gdal.geojsons' }
    @{ Name = "GDAL's KML"; File = 'gdal.kml' }
    @{ Name = "GDAL's GPX"; File = 'gdal.gpx' }
    @{ Name = "GDAL's shapefile"; File = 'gdal.shp' }
    @{ Name = "openpyxl's workbook"; File = 'openpyxl.xlsx'; Lacks = $inWorkbook }
    @{ Name = "openpyxl's workbook with ISO dates"; File = 'openpyxl-iso.xlsx'; Lacks = $inWorkbook }
    @{ Name = "xlwt's workbook"; File = 'xlwt.xls'; Lacks = $inWorkbook }
    @{ Name = "astropy's ECSV"; File = 'astropy.ecsv' }
    @{ Name = "astropy's ECSV with masks"; File = 'astropy-masks.ecsv' }
    @{ Name = "astropy's FITS"; File = 'astropy.fits'; Lacks = $inAscii }
    @{ Name = "astropy's IPAC table"; File = 'astropy.tbl'; Lacks = $inAscii }
    @{ Name = "astropy's VOTable"; File = 'astropy.vot'; Lacks = $inVoTable }
    @{ Name = "astropy's binary VOTable"; File = 'astropy-binary.vot'; Lacks = $inVoTable }
    @{ Name = 'NetCDF-4'; File = 'netcdf4.nc' }
    @{ Name = 'classic NetCDF'; File = 'netcdf3.nc'; Lacks = @{ serial = 'it has no 64-bit integers' } }
    @{ Name = "DuckDB's Parquet"; Command = { Export-WithDuckDb $table parquet } }
    @{ Name = "DuckDB's CSV"; Command = { Export-WithDuckDb $table csv } }
    @{ Name = "DuckDB's JSON Lines"; Command = { Export-WithDuckDb $table json } }
    @{ Name = 'Export-Csv'; Command = { Get-TypedRow $table | Export-Csv $TestDrive/rows.csv; Use-File $TestDrive/rows.csv } }
    @{ Name = 'ConvertTo-Json'; Command = { Get-TypedRow $table -Classic | ConvertTo-Json > $TestDrive/rows.json; Use-File $TestDrive/rows.json }; Lacks = $inDotNetDateTime }
    @{ Name = 'rows from Import-Csv'; Command = { Use-Pipe 'Import-Csv $tables/$table/table.csv' } }
    @{ Name = 'rows from ConvertFrom-Json'; Command = { Use-Pipe '(Get-Content $tables/$table/gdal.geojson | ConvertFrom-Json).features' } }
    @{ Name = 'rows from Import-Clixml'; Command = { Get-TypedRow $table -Classic | Export-Clixml $TestDrive/rows.xml; Use-Pipe 'Import-Clixml $TestDrive/rows.xml' }; Lacks = $inDotNetDateTime }
    @{ Name = 'typed objects'; Command = { Use-Pipe 'Get-TypedRow $table' } }
    foreach ($dialect in $engineCases.Dialect) {
        @{ Name = "a table of $dialect"; Dialect = $dialect; Command = { Use-Table $engine $table }; Lacks = $dialect -eq 'ClickHouse' ? $inClickHouse : $null }
    }
    foreach ($dialect in $engineCases.Dialect -ne 'ClickHouse') {
        @{ Name = "a data reader of $dialect"; Dialect = $dialect; Command = { Use-Reader $engine $table } }
    }
)

$sqlTypes = @{
    lat = 'DOUBLE'; lon = 'DOUBLE'; place = 'VARCHAR'; code = 'VARCHAR'; serial = 'BIGINT'; amount = 'DECIMAL(9, 2)'; flag = 'BOOLEAN'
    instant = 'TIMESTAMPTZ'; clock = 'TIMESTAMP'; millis = 'BIGINT'; due = 'DATE'; day = 'DATE'; day_time = 'TIME'
    alpha = 'DOUBLE'; delta = 'DOUBLE'; cause = 'VARCHAR'; net = 'VARCHAR'; size = 'DOUBLE'; weight = 'DOUBLE'
}

function Use-File($Path) { "Measure-GridCell -Path '$Path'" }

function Use-Pipe($Rows) { "$Rows | Measure-GridCell" }

# With -Classic, only the types that Windows PowerShell has too, and that its exporters write as one value.
function Get-TypedRow($Table, [switch] $Classic) {
    $types = @{
        lat = [double]; lon = [double]; serial = [long]; amount = [decimal]; millis = [long]; instant = [datetimeoffset]; clock = [datetime]
        due = $Classic ? [datetime] : [dateonly]; day = $Classic ? [datetime] : [dateonly]; day_time = $Classic ? [string] : [timespan]
        alpha = [double]; delta = [double]; size = [double]; weight = [double]
    }
    foreach ($row in Import-Csv $tables/$Table/table.csv) {
        foreach ($field in $row.PSObject.Properties) {
            $type = $types[$field.Name] ?? [string]
            $field.Value = $field.Value -eq '' ? $null : $field.Name -eq 'flag' ? $field.Value -eq 'True' : $field.Value -as $type
        }
        $row
    }
}

# DuckDB's query for a table's rows, with each column in its type.
function Get-TypedQuery($Table, $Types = $sqlTypes, $Without = @()) {
    $names = (Get-Content $tables/$Table/table.csv -First 1) -split ',' | Where-Object { $_ -notin $Without }
    $columns = $names | ForEach-Object { "CAST($_ AS $($Types[$_])) AS $_" }
    "SELECT $($columns -join ', ') FROM read_csv('$tables/$Table/table.csv', all_varchar = true)"
}

function Export-WithDuckDb($Table, $Format) {
    $duckDb = Open-Engine DuckDB
    Invoke-Statement $duckDb "COPY ($(Get-TypedQuery $Table)) TO '$TestDrive/rows.$Format' (FORMAT $Format)"
    Close-Engine $duckDb
    Use-File $TestDrive/rows.$Format
}

function Use-Table($Engine, $Table) {
    $types = $sqlTypes.Clone()
    $types.amount = $Engine.Shards ? 'DOUBLE' : $types.amount
    $null = Add-Table $Engine conformance (Get-TypedQuery $Table $types ($Engine.Shards ? $inClickHouse.Keys : @()))
    'Measure-GridCell -Connection $engine.Connection -Table conformance'
}

function Use-Reader($Engine, $Table) {
    $null = Use-Table $Engine $Table
    '$script:reader = (New-Command $engine "SELECT * FROM conformance").ExecuteReader(); Measure-GridCell -InputObject $reader'
}
