# Workbooks that other programs wrote, and those that the module writes.

BeforeAll {
    . $PSScriptRoot/Helpers.ps1
    $books = "$root/tests/data/workbooks"

    function Get-SheetXml($Path) {
        Add-Type -AssemblyName System.IO.Compression.FileSystem
        $package = [IO.Compression.ZipFile]::OpenRead($Path)
        try { [xml] [IO.StreamReader]::new($package.GetEntry('xl/worksheets/sheet1.xml').Open()).ReadToEnd() }
        finally { $package.Dispose() }
    }
}

Describe 'The times of a workbook' {
    It 'join a date and a time of day in <_>' -ForEach @(
        'time-of-day-1904.xlsx', 'time-of-day-1904.xls', 'time-of-day-iso.xlsx', 'short-sector.xls'
    ) {
        $run = Invoke-Captured { Measure-GridCell latlon:1 $books/$_ -Period Hour }
        $run.Output.Period | Should -Be '2024-03-05T15'
        $run.Doubts | Should -BeNullOrEmpty
    }

    It 'may be before 1900 in <_>' -ForEach 'before-1900.xlsx', 'before-1900.xls' {
        (Measure-GridCell latlon:1 $books/$_ -Period Hour).Period | Sort-Object |
            Should -Be '1755-11-01T00', '1887-02-23T06', '2024-03-05T00'
    }

    It 'have no hour if they are dates, in <_>' -ForEach 'dates.xlsx', 'dates.xls' {
        $path = "$books/$_"
        Assert-Fault MalformedTime '*' { Measure-GridCell latlon:1 $path -Period Hour -ErrorAction Stop }
        (Measure-GridCell latlon:1 $path -Period Day).Period | Should -Be '2024-03-05'
    }
}

Describe 'A formula' {
    It 'without its result is doubted where its column is read, in <Name>' -ForEach @(
        @{ Name = 'unsaved-formula.xlsx'; Average = $null }
        @{ Name = 'unsaved-formula.xls'; Average = $null }
        @{ Name = 'zero-formula.xlsx'; Average = 0 }
    ) {
        $run = Invoke-Captured { Measure-GridCell latlon:1 $books/$Name -Property v }
        $run.Doubts | Should -Be 'UncalculatedFormula'
        $run.Output.Average | Should -Be $Average
        (Invoke-Captured { Measure-GridCell latlon:1 $books/$Name }).Doubts | Should -BeNullOrEmpty
    }

    It 'gives its result in <_>' -ForEach 'saved-formula.xlsx', 'saved-formula.xls' {
        $run = Invoke-Captured { Measure-GridCell latlon:1 $books/$_ -Property v }
        $run.Output.Average | Should -Be 21
        $run.Doubts | Should -BeNullOrEmpty
    }
}

Describe 'A workbook that is written' {
    It 'numbers its rows' {
        Measure-GridCell latlon:3 $sample -IncludeEmpty -OutFile $TestDrive/rows.xlsx
        (Get-SheetXml $TestDrive/rows.xlsx).worksheet.sheetData.row.r -join ' ' | Should -Be (1..7201 -join ' ')
    }

    It 'shows all the digits of a long integer of either sign' {
        [pscustomobject] @{ lat = 1; lon = 2; up = 123456789012; down = -123456789012 } |
            ConvertTo-CellNumber latlon:1 -OutFile $TestDrive/long.xlsx
        (Get-SheetXml $TestDrive/long.xlsx).worksheet.sheetData.row[1].c[2, 3].s | Should -Be '2', '2'
    }

    It 'keeps the last millisecond of an hour' {
        $times = [datetime] '2024-03-05T14:00:00', [datetime] '2024-03-05T14:59:59.999'
        $times | ForEach-Object { [pscustomobject] @{ lat = 1; lon = 2; time = $_ } } |
            ConvertTo-CellNumber latlon:1 -OutFile $TestDrive/times.xlsx
        (Measure-GridCell latlon:1 $TestDrive/times.xlsx -Period Hour).Period | Should -Be '2024-03-05T14'
    }
}
