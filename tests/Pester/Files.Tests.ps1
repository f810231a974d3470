BeforeDiscovery { . $PSScriptRoot/Discovery.ps1 }

BeforeAll {
    . $PSScriptRoot/Helpers.ps1
    $boston = "lat,lon`n42.5,-71`n"
}

Describe 'Naming files' {
    BeforeAll {
        $null = New-Item -ItemType Directory $TestDrive/in, $TestDrive/in/folder.csv
        $null = 'in/a.csv', 'in/b[1].csv', 'in/c.txt' | ForEach-Object { New-File $_ $boston }
    }

    It 'takes wildcards, literal paths, drives, the current location and piped files' {
        (Measure-GridCell polar:5 -Path TestDrive:/in/*.csv).Count | Should -Be 2
        (Measure-GridCell polar:5 -LiteralPath "$TestDrive/in/b[1].csv", $TestDrive/in/a.csv).Count | Should -Be 2
        (Get-ChildItem $TestDrive/in | Measure-GridCell polar:5).Count | Should -Be 3
        Push-Location $TestDrive/in
        try { (Measure-GridCell polar:5 'b[1].csv').Count | Should -Be 1 } finally { Pop-Location }
    }

    It 'says what is wrong with a name' {
        Assert-Fault FileNotFound '*none.csv does not exist*' { Measure-GridCell polar:5 $TestDrive/none.csv }
        Assert-Fault FileNotFound 'No file matches*' { Measure-GridCell polar:5 $TestDrive/*.none }
        Assert-Fault FileNotFound '*nodrive*' { Measure-GridCell polar:5 nodrive:/a.csv }
        Assert-Fault UnreadableFile '*folder*' { Measure-GridCell polar:5 $TestDrive/in }
        Assert-Fault InvalidArgument '*Environment provider*' { Measure-GridCell polar:5 env:PATH }
    }
}

Describe 'Reading files' {
    It 'says what it decided' {
        $path = New-File told.csv "Title`nLAT;LON`ndeg;deg`n42,5;-71`n"
        (Measure-GridCell polar:5 $path -Verbose 4>&1)[0] |
            Should -Be "${path}: utf-8; fields split at ';'; header on line 2, units under it; Latitude is 'LAT', Longitude is 'LON'; the decimal mark is a comma."
    }

    It 'does as it is told' {
        [IO.File]::WriteAllBytes("$TestDrive/told.txt", [Text.Encoding]::GetEncoding(1251).GetBytes("$([char] 0x416)~42.5~-71~1,234"))
        Assert-Fault HeaderNotFound '*-Header*' { Measure-GridCell polar:5 $TestDrive/told.txt -Delimiter ~ }
        $options = @{ Path = "$TestDrive/told.txt"; Delimiter = '~'; Header = 'n', 'lat', 'lon', 'v'; Encoding = 'windows-1251'; Property = 'v'; GroupBy = 'n' }
        Assert-Fault AmbiguousNumber '*-Culture*' { Measure-GridCell polar:5 @options -ErrorAction Stop }
        'en-US', 'de-DE' | ForEach-Object { (Measure-GridCell polar:5 @options -Culture $_).Sum } | Should -Be 1234, 1.234
        (Measure-GridCell polar:5 @options -Culture en-US).n | Should -BeExactly ([string] [char] 0x416)
        $options.Encoding = 'utf8'
        Assert-Fault WrongEncoding '*-Encoding*' { Measure-GridCell polar:5 @options }
    }

    It 'stops with <Id>' -ForEach @(
        @{ Id = 'EmptyFile'; Bytes = @() }
        @{ Id = 'NotATable'; Bytes = [char[]] '%PDF-1.7' }
        @{ Id = 'DamagedFile'; Bytes = 0x50, 0x4B, 3, 4, 20, 0 }
        @{ Id = 'DamagedGzip'; Bytes = 0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 0xCB }
        @{ Id = 'UnclosedQuote'; Bytes = [char[]] "lat,lon`n`"1,2`n" }
        @{ Id = 'WrongFieldCount'; Bytes = [char[]] "lat,lon`n1,2,3`n" }
    ) {
        [IO.File]::WriteAllBytes("$TestDrive/bad.csv", [byte[]] $Bytes)
        Assert-Fault $Id '*bad.csv*' { Measure-GridCell sreag:4 $TestDrive/bad.csv -ErrorAction Stop }
    }

    It 'lists the tables of a file, and reads the one that is named' {
        $path = New-File two.csv "#Table one`nlat,lon`n1,2`n`n#Table two`nmag,lat,lon`n9,42.5,-71`n"
        Assert-Fault AmbiguousTable "*1 'one', 2 'two'*-Table*" { Measure-GridCell polar:5 $path }
        Assert-Fault TableNotFound "*'three'*" { Measure-GridCell polar:5 $path -Table three }
        (Measure-GridCell polar:5 $path -Table two).CellNumber | Should -Be 45
    }

    It 'gives the rows that Import-Csv gives' {
        ConvertTo-CellNumber sreag:18 $sample | ConvertTo-Csv | Should -BeExactly (Import-Csv $sample -Encoding UTF8 | ConvertTo-CellNumber sreag:18 | ConvertTo-Csv)
    }
}

Describe '-OutFile' {
    BeforeEach {
        $target = Join-Path $TestDrive out.csv
        Remove-Item $target -ErrorAction Ignore
    }

    It 'keeps the text, the delimiter and the line ending' {
        ConvertTo-CellNumber polar:5 (New-File in.csv "id;lat;lon`r`n007;42,50;-71`r`n`"a`n`"`"b`"`"`";;`r`n`"008`";42,5;289`r`n") -OutFile $target -WarningAction Ignore
        [IO.File]::ReadAllText($target) | Should -BeExactly "id;lat;lon;CellNumber`r`n007;42,50;-71;45`r`n`"a`n`"`"b`"`"`";;;`r`n`"008`";42,5;289;45`r`n"
    }

    It 'puts the columns of several inputs under their names' {
        Get-Item (New-File a.csv "n,lat,lon`na,42.5,-71`n"), (New-File b.csv "LON`tmore`tLAT`n289`tx,y`t42.5`n") | ConvertTo-CellNumber polar:5 -OutFile $target
        Get-Content $target | Should -BeExactly 'n,lat,lon,more,CellNumber', 'a,42.5,-71,,45', ',42.5,289,"x,y",45'
    }

    It 'keeps every field of a ragged row' {
        $null = Invoke-Captured { ConvertTo-CellNumber polar:5 (New-File in.csv "n,lat,lon`na,b,42.5,-71`nc`nd,42.5,-71`ne,42.5,-71`n") -OutFile $target }
        (Get-Content $target)[1..3] | Should -BeExactly 'a,b,42.5,,-71', 'c,,,', 'd,42.5,-71,45'
    }

    It 'keeps the meaning of a units row' {
        ConvertTo-CellNumber polar:5 (New-File in.csv "lat,lon`nrad,rad`n0.74,-1.24`n") -OutFile $target -As First
        $row = ConvertTo-CellNumber polar:5 $target
        $row.First, $row.CellNumber | Should -Be 45, 45
    }

    It 'writes piped rows the same under any culture, and refuses a column that has no place' {
        Invoke-InCulture de-DE { [pscustomobject] @{ lat = 42.5; lon = -71 } | ConvertTo-CellNumber polar:5 -OutFile $target }
        Assert-Fault ColumnMismatch "*'late'*" { @{ lat = 1; lon = 1 }, @{ lat = 1; lon = 1; late = 1 } | ConvertTo-CellNumber polar:5 -OutFile $target }
        Get-Content $target | Should -BeExactly 'lat,lon,CellNumber', '42.5,-71,45'
    }

    It 'warns of formulas, and keeps them text when asked' {
        $path = New-File in.csv "n,lat,lon`n=1+1,42.5,-71`n@x,42.5,-71`n"
        (Invoke-Captured { ConvertTo-CellNumber polar:5 $path -OutFile $target }).Warnings | Should -BeLike '2 fields *-EscapeFormula*'
        ConvertTo-CellNumber polar:5 $path -OutFile $target -EscapeFormula
        (Get-Content $target)[1, 2] | Should -BeExactly "'=1+1,42.5,-71,45", "'@x,42.5,-71,45"
    }

    It 'writes tabs to a .tsv where the input has no delimiter of its own' {
        [pscustomobject] @{ lat = 42.5; lon = -71 } | ConvertTo-CellNumber polar:5 -OutFile $TestDrive/out.tsv
        Get-Content $TestDrive/out.tsv | Should -BeExactly "lat`tlon`tCellNumber", "42.5`t-71`t45"
    }

    It 'leaves the target as it was when nothing comes in' {
        $path = New-File kept.csv $boston
        (Invoke-Captured { @() | ConvertTo-CellNumber polar:5 -OutFile $path }).Warnings | Should -BeLike '*left as it was*'
        [IO.File]::ReadAllText($path) | Should -BeExactly $boston
    }

    It 'refuses a named pipe and a loop of links' -Skip:($env:OS -eq 'Windows_NT' -or -not $isModernBuild) {
        mkfifo $TestDrive/pipe.csv
        ln -s $TestDrive/loop.csv $TestDrive/loop.csv
        try {
            Assert-Fault UnwritableFile '*pipe*' { ConvertTo-CellNumber polar:5 $sample -OutFile $TestDrive/pipe.csv }
            Assert-Fault UnwritableFile '*link*' { ConvertTo-CellNumber polar:5 $sample -OutFile $TestDrive/loop.csv }
        }
        finally {
            [IO.File]::Delete("$TestDrive/pipe.csv")
            [IO.File]::Delete("$TestDrive/loop.csv")
        }
    }

    It 'packs a .gz, and may replace its input' {
        $path = New-File self.csv $boston
        ConvertTo-CellNumber polar:5 $path -OutFile $path
        ConvertTo-CellNumber sreag:4 $path -OutFile "$target.gz" -As Coarse
        [IO.File]::ReadAllBytes("$target.gz")[0, 1] | Should -Be 0x1F, 0x8B
        (ConvertTo-CellNumber polar:5 "$target.gz" -As Again).psobject.Properties.Value | Should -Be 42.5, -71, 45, 9, 45
    }

    It 'leaves the target alone unless it succeeds' {
        $path = New-File self.csv "${boston}91,0`n"
        Assert-Fault CoordinateOutOfRange * { ConvertTo-CellNumber polar:5 $path -OutFile $path -ErrorAction Stop }
        Assert-Fault FileExists '*-NoClobber*' { ConvertTo-CellNumber polar:5 $sample -OutFile $path -NoClobber }
        Assert-Fault UnwritableFile '*folder does not exist*' { ConvertTo-CellNumber polar:5 $path -OutFile $TestDrive/no/out.csv }
        ConvertTo-CellNumber polar:5 $path -OutFile $path -WhatIf
        [IO.File]::ReadAllText($path) | Should -BeExactly "${boston}91,0`n"
        Get-ChildItem $TestDrive -Force -Filter *.tmp | Should -BeNullOrEmpty
    }
}

Describe 'Long work' {
    BeforeAll { $long = New-File long.csv ("lat,lon`n" + "42.5,-71`n" * 200000) }

    It 'shows progress, stops on Ctrl+C, and leaves no file behind' {
        $null = New-Item -ItemType Directory $TestDrive/stopped
        $run = Start-Pipeline "ConvertTo-CellNumber polar:5 -Path (, '$long' * 2000) -OutFile '$TestDrive/stopped/out.csv'"
        while (-not $run.Handle.IsCompleted -and $run.Shell.Streams.Progress.Count -eq 0) { Start-Sleep -Milliseconds 20 }
        $run.Shell.Stop()
        $run.Shell.InvocationStateInfo.State | Should -Be Stopped
        $run.Shell.Streams.Progress[0].Activity | Should -Be 'Reading long.csv'
        Get-ChildItem $TestDrive/stopped -Force | Should -BeNullOrEmpty
        $run.Shell.Dispose()
    }

    It 'ends when Select-Object has enough, and closes the file' {
        (ConvertTo-CellNumber polar:5 $long | Select-Object -First 2).CellNumber | Should -Be 45, 45
        [IO.File]::Open($long, 'Open', 'ReadWrite', 'None').Dispose()
        (Get-GridCell healpix:16777216 | Select-Object -First 2).CellNumber | Should -Be 0, 1
    }
}
