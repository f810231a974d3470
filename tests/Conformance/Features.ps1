# The features that Pairwise.Tests.ps1 crosses: for each, its choices and what they add to a command. PlainStatistics.ps1
# and PlainOperations.ps1 say what they mean.

$features = [ordered] @{
    Source    = [ordered] @{}
    Grid      = [ordered] @{
        sreag      = 'sreag:6'
        wgs84      = 'sreag:8:wgs84'
        latlon     = 'latlon:30'
        healpix    = 'healpix:2'
        hemisphere = 'polar:3'
        cap        = 'cap:3:lat=45:lon=10:radius=1500'
        equatorial = 'sreag:6:equatorial'
        galactic   = 'healpix:2:galactic'
        auto       = 'auto'
    }
    Where     = [ordered] @{
        none   = ''
        number = '-Where { $_.size -gt 0.5 }'
        text   = '-Where { $_.net -ne "7" -or $_.cause -like "q*" }'
        time   = '-Where { $_.millis -lt [datetime] "2021-03-01T00:00Z" }'
    }
    Region    = [ordered] @{
        none  = ''
        shape = '-Region "POLYGON ((-5 -33, 150 -33, 150 56, -5 56, -5 -33))"'
        cells = '-Region (Get-GridCell ($isOnSky ? "latlon:45:equatorial" : "latlon:45") | Where-Object South -ge 45)'
    }
    GroupBy   = [ordered] @{ none = ''; one = '-GroupBy net'; two = '-GroupBy cause, net' }
    Period    = [ordered] @{
        none      = ''
        Year      = '-Period Year -TimeZone Europe/Berlin -TimeProperty millis'
        Month     = '-Period Month -TimeProperty millis'
        Week      = '-Period Week -TimeProperty millis'
        Day       = '-Period Day -TimeZone Europe/Berlin -TimeProperty millis'
        HourOfDay = '-Period HourOfDay -TimeProperty millis'
        Season    = '-Period Season -TimeZone Europe/Berlin -TimeProperty millis'
    }
    Statistic = [ordered] @{
        Count      = ''
        Property   = '-Property size'
        Weight     = '-Property size -Weight weight'
        Median     = '-Property size -Median'
        Percentile = '-Property size -Percentile 90'
        Distinct   = '-Distinct net'
        MostCommon = '-MostCommon cause'
    }

    # What follows the measuring command, and then gives its results again.
    Storing   = [ordered] @{
        objects   = ''
        csv       = '-OutFile "$file.csv"; Get-Item "$file.csv"'
        jsonl     = '-OutFile "$file.jsonl"; Get-Item "$file.jsonl"'
        parquet   = '-OutFile "$file.parquet"; Get-Item "$file.parquet"'
        xlsx      = '-OutFile "$file.xlsx"; Get-Item "$file.xlsx"'
        fits      = '-OutFile "$file.fits"; Get-Item "$file.fits"'
        gzip      = '| Export-CellValue "$file.tsv.gz"; Import-CellValue "$file.tsv.gz"'
        ExportCsv = '| Export-Csv "$file.csv"; Import-Csv "$file.csv"'
        Json      = '| ConvertTo-Json -AsArray | ConvertFrom-Json'
        Clixml    = '| Export-Clixml "$file.xml"; Import-Clixml "$file.xml"'
    }

    # Each takes those results in $stored.
    Later     = [ordered] @{
        Import   = '$stored | Export-CellValue "$file.again.jsonl"; Import-CellValue "$file.again.jsonl"'
        Merge    = '$stored + $stored | Merge-CellStatistic -GroupBy @()'
        Compare  = 'Compare-CellValue $stored $stored -Property Count'
        Regrid   = '$stored | Convert-CellValue ($isOnSky ? "ring:cells=1:ecliptic" : "ring:cells=1") Count'
        Ring     = '$stored | Measure-GridRing -Property Count | Where-Object Count'
        Coverage = '$stored | Measure-GridCoverage'
        Smooth   = '$stored | Measure-CellNeighborhood -Angle 47.3 -Property Count'
        HotSpot  = '$stored | Find-CellHotSpot -Angle 47.3 -Property Count'
        Harmonic = '$stored | ConvertTo-SphericalHarmonic -MaxDegree 0 -Property Count'
        Join     = 'Join-CellValue -Reference $stored -Property Count -Path $tables/events/table.csv @skyColumns'
        Map      = '$stored | Export-GridMap "$file.geojson" -Property Count @mapGroups; (Get-Content "$file.geojson" | ConvertFrom-Json).features.properties'
    }
}
$sources | ForEach-Object { $features.Source[$_.Name] = $_ }

# The only pairs that may be refused, as patterns for the choices of two features.
$refusals = @(
    @{ Id = 'UnsupportedInDatabase'; Source = '^a table of'; Grid = 'auto' }
    @{ Id = 'IncompatibleGrid'; Source = '^a table of'; Grid = 'cap|galactic' }
    @{ Id = 'UnsupportedInDatabase'; Source = '^a table of'; Region = 'shape|cells' }
    @{ Id = 'UnsupportedInDatabase'; Source = '^a table of'; Statistic = 'MostCommon' }
    @{ Id = 'MedianNotMergeable'; Statistic = 'Median'; Later = 'Merge' }
    @{ Id = 'StatisticNotMergeable'; Statistic = 'Percentile|Distinct|MostCommon'; Later = 'Merge' }
    @{ Id = 'SeveralRowsPerCell'; GroupBy = '^(?!none)'; Later = 'Compare|Coverage|Join' }
    @{ Id = 'SeveralRowsPerCell'; Period = '^(?!none)'; Later = 'Compare|Coverage|Join' }
    @{ Id = 'IncompatibleGrid'; Grid = 'hemisphere|cap'; Later = 'Harmonic' }
)
