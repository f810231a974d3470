BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    function Get-Lines($Results) {
        $text = Invoke-InCulture en-US { $Results | Out-String -Width 80 }
        $text -replace '\x1b\[[\d;]*m' -split '\r?\n' -ne ''
    }

    function Get-Headings($Results) { -split @(Get-Lines $Results)[0] }
}

Describe 'A default view' {
    It 'has properties for headings on <_>' -ForEach 'sreag:4', 'disc:2:radius=5', 'sky:2', 'cap:2:lat=1:lon=2' {
        $cells = Get-GridCell $_
        $choice = if ($_ -like 'cap*') { @{ LatitudeProperty = 'Latitude' } } else { @{} }
        $counts = $cells | Measure-GridCell $_ @choice
        $results = @(
            , $cells
            , (Get-GridRing $_)
            , (Get-GridParameter $_)
            , ($cells | Measure-GridCell $_ @choice -Property Area -GroupBy Ring)
            , ($counts | Convert-CellValue $_)
            , ($counts | Measure-GridRing)
            , (Compare-CellValue $counts $counts)
        )
        foreach ($result in $results) {
            $names = @($result)[0].psobject.Properties.Name
            Get-Headings $result | Where-Object { $_ -cnotin $names } | Should -BeNullOrEmpty
            (Get-Lines $result).Count | Should -Be (@($result).Count + 2)
        }
    }

    It 'shows each group, and what was asked for' {
        $row = @{ lat = 1; lon = 1; kind = 'x'; v = 2 }
        $headings = Get-Headings ($row | Measure-GridCell sreag:4 -Property v -GroupBy kind -Median -Weight v)
        $headings -join ' ' |
            Should -BeExactly 'CellNumber kind Count Property Average Median WeightSum WeightedAverage'
    }

    It 'tells the cells of <_> apart' -ForEach 'sreag:40030', 'healpix:268435456' {
        $first = ConvertTo-CellNumber $_ -Latitude 1 -Longitude -100
        $results = $first, ($first + 1) | ConvertFrom-CellNumber $_ | Measure-GridCell $_
        $longitudes = Get-Lines $results | Select-Object -Skip 2 | ForEach-Object { (-split $_)[2] }
        @($longitudes | Select-Object -Unique).Count | Should -Be 2
    }

    It 'has room from the first row of a streamed table for the last' {
        $first, $last = 1, 40030 | ForEach-Object { (Get-Lines (Get-GridRing sreag:40030 -Ring $_))[1] }
        $first | Should -BeExactly $last
        $first, $last = 1, 2040240294 | ForEach-Object { (Get-Lines (ConvertFrom-CellNumber sreag:40030 $_))[1] }
        $first | Should -BeExactly $last
    }

    It 'becomes a list rather than cut a number' {
        $row = @{ lat = 1; lon = 1; kind = 'x' * 1000; v = 12345 }
        Get-Lines ($row | Measure-GridCell sreag:4 -GroupBy kind -Property v) | Should -Contain 'Average    : 12345'
    }

    It 'takes any column name as text, and hides control characters' {
        $escape = [char] 27
        $name = "a'+`$(throw)+'*$escape]0;x"
        $file = New-File odd.csv "lat,lon,$name`n1,1,b$escape]0;y`n"
        foreach ($result in (Measure-GridCell sreag:4 $file -GroupBy $name), (ConvertTo-CellNumber sreag:4 $file)) {
            $text = -join (Get-Lines $result)
            $text | Should -Match '\(throw\).*b \]0;y'
            $text.Contains("$escape") | Should -BeFalse
            $result.$name | Should -BeExactly "b$escape]0;y"
        }
    }

    It 'names the groups of results from a job' {
        $results = Start-Job -ArgumentList $manifest {
            Import-Module $args[0]
            @{ lat = 1; lon = 1; onlyInJob = 'x' } | Measure-GridCell sreag:4 -GroupBy onlyInJob
        } | Receive-Job -Wait -AutoRemoveJob
        (Get-Lines $results)[2] | Should -Match 'onlyInJob=x +1 '
    }
}
