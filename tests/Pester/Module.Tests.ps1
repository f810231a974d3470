BeforeAll {
    . $PSScriptRoot/Helpers.ps1
    $library = Get-ChildItem -LiteralPath (Split-Path ([EqualAreaGrid.Grid].Assembly.Location)) -Recurse -Filter Sylvan.Data.Csv.dll

    function Invoke-InNewProcess($Script) { Start-Job $Script -ArgumentList (@($manifest, $sample) + $args) | Receive-Job -Wait -AutoRemoveJob -ErrorAction Stop }

    # The same library, but for the major version in its metadata, which follows the id of its hash algorithm.
    function New-OtherVersion($Major) {
        $bytes = [IO.File]::ReadAllBytes($library.FullName)
        $version = [Reflection.AssemblyName]::GetAssemblyName($library.FullName).Version
        $at = [Text.Encoding]::GetEncoding(28591).GetString($bytes).IndexOf(-join [char[]] (4, 0x80, 0, 0, $version.Major, 0, $version.Minor, 0), [StringComparison]::Ordinal)
        $bytes[$at + 4] = $Major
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

    It 'works beside version <Major> of its CSV library, loaded <When>' -Skip:($PSEdition -ne 'Core') -ForEach @(
        @{ Major = 0; When = 'before' }, @{ Major = 9; When = 'before' }, @{ Major = 0; When = 'after' }
    ) {
        Invoke-InNewProcess {
            param($manifest, $sample, $other, $when)
            if ($when -eq 'before') { [Reflection.Assembly]::LoadFrom($other).GetName().Version.Major }
            Import-Module $manifest
            $cells = (Measure-GridCell sreag:18 $sample).Length
            if ($when -eq 'after') { [Reflection.Assembly]::LoadFrom($other).GetName().Version.Major }
            $cells
        } (New-OtherVersion $Major) $When | Should -Be $Major, 64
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
