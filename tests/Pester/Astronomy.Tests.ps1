# What FITS, VOTable and ECSV state about masks, frames and times. tests/data/astropy/write_metadata.py wrote the tables.

BeforeDiscovery { . $PSScriptRoot/Discovery.ps1 }

BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    $data = Join-Path $root tests/data/astropy

    function New-VoTable($Systems, $Fields, $Cells) {
        $row = ($Cells | ForEach-Object { "<TD>$_</TD>" }) -join ''
        $table = "<TABLE>$Fields<DATA><TABLEDATA><TR>$row</TR></TABLEDATA></DATA></TABLE>"
        New-File "$([guid]::NewGuid()).vot" "<VOTABLE><RESOURCE>$Systems$table</RESOURCE></VOTABLE>"
    }
}

Describe 'A mask in <_>' -ForEach 'ecsv', 'fits' {
    BeforeAll { $path = Join-Path $data "masks.$_" }

    It 'hides values and coordinates' {
        $run = Invoke-Captured { Measure-GridCell latlon:1 $path -Property flux }
        $run.Output.Sum | Should -Be 3
        $run.Doubts | Should -Be LostRows
    }

    It 'is found under a name that is wrapped and quoted' {
        $name = "a name that is long enough to be wrapped: it's 'quoted', too"
        (Measure-GridCell latlon:1 $path -Property $name -WarningAction Ignore).Sum | Should -Be 12
    }

    It 'hides labels' {
        (Measure-GridCell latlon:1 $path -GroupBy kind -WarningAction Ignore).kind -join '|' | Should -Not -Match hidden
        (Measure-GridCell latlon:1 $path -Distinct kind -WarningAction Ignore).DistinctCount | Should -Be 1
    }

    It 'holds in -Where' {
        (Measure-GridCell latlon:1 $path -Where { $_.flux -gt 1.5 } -WarningAction Ignore).Count | Should -Be 1
        Measure-GridCell latlon:1 $path -Where { $_.kind -eq 'hidden' } -WarningAction Ignore | Should -BeNullOrEmpty
    }

    It 'holds in rows that are passed on or written' {
        $rows = ConvertTo-CellNumber latlon:1 -Path $path -WarningAction Ignore
        $rows.kind -join '|' | Should -Be 'star||star|star'

        $copy = Join-Path $TestDrive copy.csv
        ConvertTo-CellNumber latlon:1 -Path $path -OutFile $copy -WarningAction Ignore
        $run = Invoke-Captured { Measure-GridCell latlon:1 $copy -Property flux }
        $run.Output.Sum | Should -Be 3
        $run.Errors | Should -BeNullOrEmpty
    }
}

Describe 'The frame of a SkyCoord in <_>' -ForEach 'ecsv', 'fits' {
    BeforeAll { $path = Join-Path $data "frames.$_" }

    It 'is rotated from <Longitude>' -ForEach @(
        @{ Longitude = 'milky.l'; Latitude = 'milky.b' }
        @{ Longitude = 'zodiac.lon'; Latitude = 'zodiac.lat' }
    ) {
        $run = Invoke-Captured { Measure-GridCell sreag:1800:equatorial $path -LongitudeProperty $Longitude -LatitudeProperty $Latitude }
        Assert-Near @($run.Output.RightAscension, $run.Output.Declination) @(279.2347, 38.7837) 0.1
        $run.Doubts | Should -BeNullOrEmpty
    }

    It 'is found without names' {
        $cell = Measure-GridCell sreag:1800:galactic $path
        Assert-Near @($cell.GalacticLongitude, $cell.GalacticLatitude) @(67.448, 19.237) 0.1
    }

    It 'raises <Count> doubts for <Name>' -ForEach @(
        @{ Name = 'icrs'; Count = 0 }
        @{ Name = 'modern'; Count = 0 }
        @{ Name = 'old'; Count = 1 }
        @{ Name = 'dated'; Count = 1 }
    ) {
        $run = Invoke-Captured { Measure-GridCell sreag:18:equatorial $path -RightAscensionProperty "$Name.ra" -DeclinationProperty "$Name.dec" }
        $run.Doubts -join ' ' | Should -Be ('UnappliedFrame' * $Count)
    }

    It 'is doubted if it is an ecliptic of another date' {
        $run = Invoke-Captured { Measure-GridCell sreag:18:ecliptic $path -LongitudeProperty apparent.lon -LatitudeProperty apparent.lat }
        $run.Warnings | Should -BeLike '*barycentrictrueecliptic, equinox 2025*'
    }
}

Describe 'A Time in <_>' -ForEach 'ecsv', 'fits' {
    BeforeAll { $path = Join-Path $data "times.$_" }

    It 'falls on its day in UTC around each leap second, as <_>' -ForEach 'isot', 'mjd', 'jd', 'jyear', 'byear', 'cxcsec', 'gps', 'unix_tai', 'unix' {
        $format = $_
        $run = Invoke-Captured { Measure-GridCell latlon:1 $path -TimeProperty $format -Period Day -GroupBy day }
        $run.Output.Count | Should -Be 56
        $run.Output.Period | Should -Be $run.Output.day
        $run.Doubts | Should -BeNullOrEmpty
    }

    It 'is an instant in -Where and in a zone' {
        $late = { $_.isot -ge [datetime] '2023-03-08T00:00:00Z' }
        $cell = Measure-GridCell latlon:1 $path -Where $late -TimeProperty isot -Period Hour -TimeZone 'Tokyo Standard Time'
        $cell.Period | Should -Be '2023-03-08T09'
    }
}

Describe 'FITS and ECSV' {
    It 'count a mission''s time from its origin' {
        $run = Invoke-Captured { Measure-GridCell latlon:1 "$data/mission-time.fits" -Period Day }
        $run.Output.Period | Should -Be '2023-03-08'
        $run.Doubts | Should -BeNullOrEmpty
    }

    It 'doubt FK4 only on a grid with a frame' {
        (Invoke-Captured { Measure-GridCell sreag:18:equatorial "$data/fk4.fits" }).Doubts | Should -Be UnappliedFrame
        (Invoke-Captured { Measure-GridCell sreag:18 "$data/fk4.fits" }).Doubts | Should -BeNullOrEmpty
    }

    It 'apply the mask of a MaskedColumn' {
        (Measure-GridCell latlon:1 "$data/masked.ecsv" -Property f).Average | Should -Be 1.5
    }

    It 'take a SkyCoord after plain names, and before one in another frame than the grid''s' {
        (Measure-GridCell latlon:1 "$data/site.ecsv").Latitude | Should -Be 52.5
        Assert-Near (Measure-GridCell sreag:180:equatorial "$data/sun.ecsv").Declination 38.78 1
    }

    It 'doubt a time that is split over two columns' {
        $run = Invoke-Captured { Measure-GridCell latlon:1 "$data/two-parts.ecsv" -TimeProperty isot.jd1 -Period Year }
        $run.Doubts | Should -Be UnappliedMetadata
    }

    It 'join a date and a time of day across a mask, which also hides a date from the sample' {
        $path = New-File masked-dates.ecsv (@(
                '# %ECSV 1.0', '# ---', '# datatype:'
                'lat', 'lon', 'date', 'date.mask', 'time' | ForEach-Object { "# - {name: $_, datatype: string}" }
                '# meta:', '#   __serialized_columns__:', '#     date: {data: {name: date}, mask: {name: date.mask}}'
                'lat lon date date.mask time', '1 2 2024-01-01T09:00 True 01:00', '1 2 2024-03-05 False 15:30'
            ) -join "`n")
        (Measure-GridCell latlon:1 $path -Period Hour -WarningAction Ignore).Period | Should -Be '2024-03-05T15'
    }

    It 'are not doubted if -TimeFormat says what the file does not' {
        $path = New-File counts.ecsv (@(
                '# %ECSV 1.0', '# ---', '# datatype:', '# - {name: TIME, unit: s, datatype: float64}', '# - {name: ra}', '# - {name: dec}'
                '# meta: {MJDREF: soon}', 'TIME ra dec', '90000 10 20'
            ) -join "`n")
        (Invoke-Captured { Measure-GridCell latlon:1 $path -Period Hour }).Doubts | Should -Contain UnstatedTimeFormat
        $run = Invoke-Captured { Measure-GridCell latlon:1 $path -Period Hour -TimeFormat 'seconds since 2001-01-01' }
        $run.Output.Period | Should -Be '2001-01-02T01'
        $run.Doubts | Should -BeNullOrEmpty
    }

    It 'share the keywords and the UCDs that astropy carries over' {
        $path = New-File events.ecsv (@(
                '# %ECSV 1.0', '# ---', '# datatype:', '# - {name: TIME, unit: s, datatype: float64}'
                '# - name: alpha', '#   meta: !!omap', '#   - {ucd: pos.eq.ra}', '# - {name: delta, meta: {ucd: pos.eq.dec}}'
                '# meta: !!omap', '# - {MJDREF: 51910.0}', '# - {EQUINOX: 1950.0}', 'TIME alpha delta', '90000 10 20'
            ) -join "`n")
        $run = Invoke-Captured { Measure-GridCell sreag:18:equatorial $path -Period Hour }
        $run.Output.Period | Should -Be '2001-01-02T01'
        $run.Doubts | Should -Be UnappliedFrame
    }
}

Describe 'VOTable' {
    It 'raises <Count> doubts for <Case>' -ForEach @(
        @{ Case = 'FK4'; Count = 1; Ref = 'ref="a"'; Systems = '<COOSYS ID="a" system="eq_FK4"/>' }
        @{ Case = 'FK5 of 1975'; Count = 1; Ref = 'ref="a"'; Systems = '<COOSYS ID="a" system="eq_FK5" equinox="J1975"/>' }
        @{ Case = 'FK4 that no field names'; Count = 1; Ref = ''; Systems = '<DEFINITIONS><COOSYS ID="a" equinox="B1950"/></DEFINITIONS>' }
        @{ Case = 'FK5 of 2000'; Count = 0; Ref = 'ref="a"'; Systems = '<COOSYS ID="a" system="eq_FK5" equinox="2000."/>' }
        @{ Case = 'ICRS beside FK4'; Count = 0; Ref = 'ref="a"'; Systems = '<COOSYS ID="b" system="eq_FK4"/><COOSYS ID="a" system="ICRS" epoch="J2016"/>' }
    ) {
        $path = New-VoTable $Systems "<FIELD name='ra' datatype='double' $Ref/><FIELD name='dec' datatype='double' $Ref/>" 10, 20
        (Invoke-Captured { Measure-GridCell sreag:18:equatorial $path }).Doubts -join ' ' | Should -Be ('UnappliedFrame' * $Count)
    }

    It 'takes a plain longitude in the frame of its COOSYS' {
        $path = New-VoTable '<COOSYS ID="g" system="galactic"/>' '<FIELD name="lon" ref="g"/><FIELD name="lat" ref="g"/>' 67.448, 19.237
        $cell = Measure-GridCell sreag:1800:equatorial $path
        Assert-Near @($cell.RightAscension, $cell.Declination) @(279.2347, 38.7837) 0.1
    }

    It 'reads <Value> with <System> as <Hour>' -ForEach @(
        @{ System = 'timeorigin="2455197.5" timescale="TCB"'; Field = 'datatype="double" unit="d"'; Value = '1.0005'; Hour = '2010-01-02T08' }
        @{ System = 'timeorigin="MJD-origin" timescale="UTC"'; Field = 'datatype="double" unit="d"'; Value = '60000.5'; Hour = '2023-02-25T21' }
        @{ System = 'timeorigin="2451544.5" timescale="UTC"'; Field = 'datatype="long" unit="s"'; Value = '7200'; Hour = '2000-01-01T11' }
        @{ System = 'timescale="UTC"'; Field = 'datatype="double" unit="yr"'; Value = '2016.0'; Hour = '2016-01-01T21' }
        @{ System = 'timescale="TT"'; Field = 'datatype="char" arraysize="*"'; Value = '2020-01-01T00:01:00'; Hour = '2020-01-01T08' }
        @{ System = ''; Field = 'datatype="char" arraysize="*" xtype="timestamp"'; Value = '2020-01-01T00:01:00'; Hour = '2020-01-01T09' }
        @{ System = ''; Field = 'datatype="double" xtype="mjd"'; Value = '60000.5'; Hour = '2023-02-25T21' }
    ) {
        $systems = if ($System) { "<TIMESYS ID='t' $System/>" }
        $path = New-VoTable $systems "<FIELD name='ra'/><FIELD name='dec'/><FIELD name='time' ref='t' $Field/>" 10, 20, $Value
        $run = Invoke-Captured { Measure-GridCell latlon:1 $path -Period Hour -TimeZone 'Tokyo Standard Time' }
        $run.Output.Period | Should -Be $Hour
        $run.Doubts | Should -BeNullOrEmpty
    }

    It 'doubts a time scale that is not converted, if the column is read' {
        $fields = '<FIELD name="ra"/><FIELD name="dec"/><FIELD name="time" datatype="double" unit="d" ref="t"/>'
        $path = New-VoTable '<TIMESYS ID="t" timeorigin="MJD-origin" timescale="UNKNOWN"/>' $fields 10, 20, 60000
        (Invoke-Captured { Measure-GridCell latlon:1 $path -Period Day }).Doubts | Should -Be UnappliedMetadata
        (Invoke-Captured { Measure-GridCell latlon:1 $path }).Doubts | Should -BeNullOrEmpty
    }
}
