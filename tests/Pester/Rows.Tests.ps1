BeforeAll { . $PSScriptRoot/Helpers.ps1 }

Describe 'ConvertTo-CellNumber on piped rows' {
    It 'takes objects, hashtables and DataRows' {
        $table = New-Object Data.DataTable
        $null = $table.Columns.Add('Lat', [decimal]), $table.Columns.Add('Lng', [int]), $table.Rows.Add(42.5, -71)
        [pscustomobject] @{ lat = '42,5'; lon = '-71' }, @{ Latitude = 42.5; Longitude = -71 }, $table.Rows[0] | ConvertTo-CellNumber polar:5 | ForEach-Object CellNumber | Should -Be 45, 45, 45
        (ConvertTo-CellNumber polar:5 -InputObject $table).psobject.Properties.Name | Should -Be Lat, Lng, CellNumber
    }

    It 'copies each row, and leaves it as it was' {
        $row = [pscustomobject] @{ id = '007'; lat = ' 42.50 '; lon = -71 }
        $copy = $row | ConvertTo-CellNumber polar:5 -As Cell
        $copy.psobject.Properties.Value | Should -BeExactly '007', ' 42.50 ', -71, 45
        $row.psobject.Properties.Name | Should -Be id, lat, lon
    }

    It 'loses no row, under <_>' -ForEach 'en-US', 'de-DE' {
        $rows = 'n,lat,lon', 'a,42.5,-71', 'b,,-71', 'c,-1,0', 'd,120,40', 'e,5835083,794062', 'f,north,0' | ConvertFrom-Csv
        $result = Invoke-InCulture $_ { Invoke-Captured { $rows | ConvertTo-CellNumber polar:5 } }
        $result.Output | ForEach-Object { "$($_.n)$($_.CellNumber)" } | Should -Be a45, b, c, d, e, f
        $result.Errors[0] | Should -BeLike "Row 4: lat '120' *swapped*"
        $result.Errors[1] | Should -BeLike "Row 5: lat '5835083' *projected*"
        $result.Errors[2].FullyQualifiedErrorId | Should -BeLike 'MalformedCoordinate,*'
        $result.Warnings | Should -Be '5 of 6 rows got no cell: 1 with missing coordinates, 1 outside polar:5, 3 with a malformed or impossible coordinate.'
    }

    It 'ends at the first error under -ErrorAction Stop' {
        $seen = [Collections.Generic.List[object]]::new()
        Assert-Fault CoordinateOutOfRange 'Row 2*' { 1, 91, 2 | ForEach-Object { @{ lat = $_; lon = 0 } } | ConvertTo-CellNumber sreag:4 -ErrorAction Stop | ForEach-Object { $seen.Add($_) } }
        $seen.lat | Should -Be 1
    }

    It 'takes columns by name where it cannot find them' {
        $row = [pscustomobject] @{ a = 42.5; b = -71 }
        Assert-Fault ColumnNotFound "*-LatitudeProperty*'a', 'b'*" { $row | ConvertTo-CellNumber polar:5 }
        Assert-Fault ColumnNotFound "*no column 'c' for -LatitudeProperty*" { $row | ConvertTo-CellNumber polar:5 -LatitudeProperty c }
        Assert-Fault AmbiguousColumn '*Choose with*' { @{ lat = 1; latitude = 2; lon = 3 } | ConvertTo-CellNumber polar:5 }
        ($row | ConvertTo-CellNumber polar:5 -LatitudeProperty A -LongitudeProperty b).CellNumber | Should -Be 45
    }

    It 'overwrites no column' {
        Assert-Fault ColumnExists '*-As*' { @{ lat = 1; lon = 1; cellnumber = 5 } | ConvertTo-CellNumber sreag:4 }
        Assert-Fault ColumnExists '*-As*' { @{ lat = 1; lon = 1 }, @{ lat = 1; lon = 1; cellnumber = 5 } | ConvertTo-CellNumber sreag:4 }
    }

    It 'keeps keys that differ only in case' {
        $row = [hashtable]::new([StringComparer]::Ordinal)
        $row.lat, $row.lon, $row.b, $row.B = 1, 2, 3, 4
        ($row | ConvertTo-CellNumber sreag:4).psobject.Properties.Value | Sort-Object | Should -Be 1, 2, 3, 4, 4
    }

    It 'tells text from rows' {
        Assert-Fault NotARow '*-Path*' { 'quakes.csv' | ConvertTo-CellNumber sreag:4 }
    }
}

Describe 'Select-CellSample' {
    BeforeAll { $rows = 'n,lat,lon,v', 'a,60,0,10', 'b,60,0,', 'c,60,0,9', 'd,60,0,x', 'e,60,0,9', 'f,-60,0,NA', 'g,60,0,-1e1' | ConvertFrom-Csv }

    It 'sorts numeric text as numbers, and missing values last' {
        ($rows | Select-CellSample sreag:4 -Count 9 -SortBy v).n -join '' | Should -Be gceadbf
        ($rows | Select-CellSample sreag:4 -Count 9 -SortBy v -Descending).n -join '' | Should -Be acegdbf
        $rows | Select-CellSample sreag:4 -Count 2 -SortBy v | ForEach-Object { "$($_.n)$($_.CellNumber)" } | Should -Be g1, c1, f18
    }

    It 'repeats a random sample by its seed, from a file as from the pipeline' {
        $piped = Import-Csv $sample | Select-CellSample sreag:18 -Count 5 -Seed 7
        $piped.Count | Should -Be 171
        (Select-CellSample sreag:18 -Path $sample -Count 5 -Seed 7).time | Should -Be $piped.time
        (Select-CellSample sreag:18 -Path $sample -Count 5 -Seed 8).time -join '' | Should -Not -Be ($piped.time -join '')
    }

    It 'gives every row the same chance' {
        # Each of six rows is expected 100 times, give or take 9.
        $drawn = 1..600 | ForEach-Object { ($rows | Select-CellSample sreag:4 -Seed $_)[0].n } | Group-Object -NoElement
        Assert-Near $drawn.ForEach('Count') (, 100 * 6) 36
    }

    It 'refuses two ways of choosing at once' {
        Assert-Fault InvalidArgument '*either*' { $rows | Select-CellSample sreag:4 -SortBy v -Seed 1 }
    }
}
