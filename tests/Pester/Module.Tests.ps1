BeforeDiscovery { . $PSScriptRoot/Discovery.ps1 }

BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    function Invoke-InNewProcess($Script) { Start-Job $Script -ArgumentList (@($manifest, $sample) + $args) | Receive-Job -Wait -AutoRemoveJob -ErrorAction Stop }

    # A shipped library with another major and minor version in its metadata, where they follow the id of its hash algorithm.
    function New-OtherVersion($Name, $Major) {
        $library = Get-Item -LiteralPath "$root/module/net8.0/dependencies/$Name.dll"
        $bytes = [IO.File]::ReadAllBytes($library.FullName)
        $version = [Reflection.AssemblyName]::GetAssemblyName($library.FullName).Version
        $at = [Text.Encoding]::GetEncoding(28591).GetString($bytes).IndexOf(-join [char[]] (4, 0x80, 0, 0, $version.Major, 0, $version.Minor, 0), [StringComparison]::Ordinal)
        $bytes[$at + 4], $bytes[$at + 6] = $Major, 1
        $path = Join-Path (New-Item -ItemType Directory -Force $TestDrive/$Major) $library.Name
        [IO.File]::WriteAllBytes($path, $bytes)
        $path
    }
}

Describe 'The module' {
    It 'exports just the cmdlets that its manifest names' {
        $built = (Get-Command Get-GridCell).ImplementingType.Assembly.GetTypes() | ForEach-Object { $_.GetCustomAttributes([Management.Automation.CmdletAttribute], $false) }
        (Test-ModuleManifest $manifest).ExportedCmdlets.Keys | Sort-Object | Should -BeExactly ($built | ForEach-Object { "$($_.VerbName)-$($_.NounName)" } | Sort-Object)
    }

    It 'imports twice, with -Force, after removal and under strict mode, and its types resolve at once' {
        Invoke-InNewProcess {
            param($manifest, $sample)
            Set-StrictMode -Version Latest
            Import-Module $manifest
            [EqualAreaGrid.Grid]::Parse('polar:5').CellCount
            Import-Module $manifest
            Import-Module $manifest -Force
            Remove-Module EqualAreaGrid
            Import-Module $manifest
            (Measure-GridCell sreag:4 $sample -GroupBy type | Out-String) -match 'quarry blast'
        } | Should -Be 121, $true
    }

    It 'works beside version <Major>.1 of its CSV libraries, loaded <When>' -Skip:($PSEdition -ne 'Core') -ForEach @(
        @{ Major = 0; When = 'before' }, @{ Major = 9; When = 'before' }, @{ Major = 0; When = 'after' }
    ) {
        # The header goes to Sep, and the row, with its two kinds of quote, to Sylvan.
        Set-Content $TestDrive/quotes.csv 'site,lat,lon', '"Boston, MA",42d30''00",-71'
        Invoke-InNewProcess {
            param($manifest, $sample, $file, $when, $sep, $sylvan)
            $load = { $sep, $sylvan | ForEach-Object { [Reflection.Assembly]::LoadFrom($_).GetName().Version.ToString(2) } }
            if ($when -eq 'before') { & $load }
            Import-Module $manifest
            $cell = (Measure-GridCell polar:5 $file).CellNumber
            if ($when -eq 'after') { & $load }
            $cell
        } "$TestDrive/quotes.csv" $When (New-OtherVersion Sep $Major) (New-OtherVersion Sylvan.Data.Csv $Major) | Should -Be "$Major.1", "$Major.1", 45
    }

    It 'loads the library of a format only when it meets that format' -Skip:($PSEdition -ne 'Core') {
        Invoke-InNewProcess {
            param($manifest, $sample, $tables, $folder)
            function Get-Loaded {
                $names = [AppDomain]::CurrentDomain.GetAssemblies() |
                    Where-Object Location -Like '*dependencies*' | ForEach-Object { $_.GetName().Name }
                (@($names) -notmatch '^Sep$|^Sylvan' | Sort-Object) -join ' '
            }

            Import-Module $manifest
            Measure-GridCell sreag:4 $sample -OutFile $folder/lazy.csv
            ConvertTo-CellNumber sreag:4 $sample -OutFile $folder/lazy.xlsx
            $null = Measure-GridCell sreag:4 $tables/../netcdf/grid-cdf1.nc
            "text: $(Get-Loaded)"
            $null = Measure-GridCell sreag:4 $tables/sites.xls
            "workbook: $(Get-Loaded)"
        } $root/tests/data/tables "$TestDrive" | Should -Be 'text: ', 'workbook: ExcelDataReader'
    }

    It 'reads Parquet beside older versions of its libraries, and lends them to nobody' -Skip:(-not $isModernBuild) {
        Invoke-InNewProcess {
            param($manifest, $sample, $file, $parquet, $snappier)
            $null = $parquet, $snappier | ForEach-Object { [Reflection.Assembly]::LoadFrom($_) }
            Import-Module $manifest
            (Measure-GridCell polar:5 $file).CellNumber
            $shared = [Runtime.Loader.AssemblyLoadContext]::Default.Assemblies
            @($shared | Where-Object Location -Like '*dependencies*').Count
        } $root/tests/data/tables/native.parquet (New-OtherVersion Parquet 0) (New-OtherVersion Snappier 0) | Should -Be 45, 0
    }

    It 'has only 5.1 syntax in the manifest, the scripts that ship, and this suite' -Skip:($PSEdition -ne 'Core') {
        $newer = 'QuestionMark', 'QuestionQuestion', 'QuestionQuestionEquals', 'QuestionDot', 'QuestionLBracket', 'AndAnd', 'OrOr', 'Clean'
        foreach ($file in Get-Item $manifest, $root/examples/*.ps1, $root/build/Invoke-Pester.ps1, $PSScriptRoot/*.ps1) {
            $tokens = $null
            $null = [Management.Automation.Language.Parser]::ParseFile($file, [ref] $tokens, [ref] $null)
            $tokens | Where-Object { "$($_.Kind)" -in $newer -or $_.Text -cmatch '[^\x00-\x7F]' } | Should -BeNullOrEmpty -Because $file.Name
        }
    }
}
