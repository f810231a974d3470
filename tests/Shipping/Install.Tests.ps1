# Installs the module as users do, outside the checkout. Only on Linux can a child process be given a home of its own.
# The clone has only what is committed.
Describe 'Installing' -Skip:(-not $IsLinux -or -not (Test-Path $PSScriptRoot/../../.git)) {
    BeforeAll {
        $root = Convert-Path -LiteralPath $PSScriptRoot/../..
        . $root/build/Tools.ps1
        $version = (Get-Module EqualAreaGrid).Version

        function Invoke-AsUser([string] $Folder, [string] $Command, [switch] $KeepHome) {
            $variables = @(
                "XDG_DATA_HOME=$Folder/.local/share"
                "XDG_CACHE_HOME=$Folder/.cache"
                'PSModulePath='
                if (-not $KeepHome) { "HOME=$Folder" }
            )
            $null = New-Item -ItemType Directory -Force $Folder/.local/share
            $script = "`$ErrorActionPreference = 'Stop'; $Command"
            $output = env -C $Folder @variables (Get-PowerShellCommand) -Command $script 2>&1
            $LASTEXITCODE | Should -Be 0 -Because ($output -join "`n")
            $output
        }

        function Get-InstalledFolder([string] $Folder) {
            "$Folder/.local/share/powershell/Modules/EqualAreaGrid/$version"
        }

        # The clone is removed, so that nothing can lean on it.
        $cloner = (New-Item -ItemType Directory "$TestDrive/git URL").FullName
        $repository = "$TestDrive/local repository"
        git clone --quiet ([uri]::new("file://$root").AbsoluteUri) "$cloner/my clone"

        # The analyzers take most of a build's time, and have seen this code already.
        $install = "`$env:RunAnalyzers = 'false'; & './my clone/build.ps1' Install Package; exit `$LASTEXITCODE"
        $null = Invoke-AsUser $cloner $install -KeepHome
        Move-Item "$cloner/my clone/out" $repository
        Remove-Item "$cloner/my clone" -Recurse -Force

        $null = Invoke-AsUser "$TestDrive/package" @"
Register-PSResourceRepository Here -Uri '$repository' -Trusted
Install-PSResource EqualAreaGrid -Repository Here
"@
    }

    Context 'from the <_>' -ForEach 'git URL', 'package' {
        BeforeAll {
            $user = "$TestDrive/$_"
            Copy-Item $root/examples/earthquakes.csv $user
            Copy-Item $root/tests/data/tables/zstd.parquet, $root/tests/data/tables/sheets.xlsx $user
        }

        It 'gives a module that loads by itself, with its help' {
            $busiest, $example, $base = Invoke-AsUser $user @'
(Measure-GridCell sreag:18 -Path earthquakes.csv -Property mag | Sort-Object Count)[-1].CellNumber
@((Get-Help Measure-GridCell).examples.example)[0].title
(Get-Module EqualAreaGrid).ModuleBase
'@
            $busiest | Should -Be 93
            $example | Should -BeLike '*Example 1*'
            $base | Should -Be (Get-InstalledFolder $user)
        }

        # Both files hold Boston, which the 1992 paper puts in cell 45.
        It 'gives a module that reads Parquet and a workbook' {
            Invoke-AsUser $user @'
(Measure-GridCell polar:5 zstd.parquet).CellNumber
(Measure-GridCell polar:5 sheets.xlsx -Table 2024).CellNumber
'@ | Should -Be 45, 45
        }

        It 'gives a module that writes a PNG' {
            $null = Invoke-AsUser $user 'Measure-GridCell sreag:18 earthquakes.csv | Export-GridMap map.png -Width 600'

            $bytes = [IO.File]::ReadAllBytes("$user/map.png")
            [Convert]::ToHexString($bytes, 0, 8) | Should -Be '89504E470D0A1A0A'
            $width = 256 * $bytes[18] + $bytes[19]
            $width | Should -Be 600
            [Text.Encoding]::ASCII.GetString($bytes, $bytes.Length - 8, 4) | Should -BeExactly 'IEND'
        }
    }

    It 'takes a package of under 15 MB' {
        (Get-Item "$repository/EqualAreaGrid.$version.nupkg").Length | Should -BeLessThan 15e6
    }

    It 'brings one file for each shipped library, and the notice of each' {
        $installed = Get-InstalledFolder "$TestDrive/package"
        $packages = Get-ShippedPackage
        Get-ChildItem $installed/module/net8.0/dependencies | Should -HaveCount $packages.Count
        "$installed/LICENSE" | Should -Exist

        $notices = (Get-Content $installed/THIRD-PARTY-NOTICES.md -Raw) -replace ' \| ', ' '
        $packages |
            ForEach-Object { "$($_.Include) $($_.Version)" } |
            Where-Object { -not $notices.Contains($_) } |
            Should -BeNullOrEmpty
    }

    It "as a library, in which its README's example runs" {
        $project = New-Item -ItemType Directory "$TestDrive/a program"
        $readme = Get-Content $root/src/EqualAreaGrid.Core/README.md -Raw
        $examples = [regex]::Matches($readme, '(?s)```csharp\n(.*?)```').ForEach({ $_.Groups[1].Value })
        $figures = '{boston} {cell.South:F2} {cell.North:F2} {cells[0]} {cells[1] == Grid.Outside} {strongest}'
        Set-Content $project/Program.cs ($examples + "Console.Write(FormattableString.Invariant(`$`"$figures`"));")
        Copy-Item $root/examples/earthquakes.csv $project

        # The library stays out of the user's packages. Those that are there already are not fetched again.
        $fetched = dotnet msbuild $root/src/EqualAreaGrid.Core -getProperty:NuGetPackageRoot -p:TargetFramework=net8.0
        Set-Content $project/Example.csproj @"
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <NuGetAudit>false</NuGetAudit>
    <ImplicitUsings>enable</ImplicitUsings>
    <RunWorkingDirectory>$project</RunWorkingDirectory>
    <RestorePackagesPath>packages</RestorePackagesPath>
    <RestoreAdditionalProjectSources>$repository</RestoreAdditionalProjectSources>
    <RestoreAdditionalProjectFallbackFolders>$fetched</RestoreAdditionalProjectFallbackFolders>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="EqualAreaGrid.Core" Version="$version" />
  </ItemGroup>
</Project>
"@
        dotnet run --project $project | Should -Be '45 36.52 52.50 45 True 3.4'
        Select-String -LiteralPath $project/earthquakes.svg 'Maximum of mag' | Should -Not -BeNullOrEmpty
        "$project/packages/equalareagrid.core/*/lib/netstandard2.0/EqualAreaGrid.Core.xml" | Should -Exist
    }
}

Describe 'The folders to install in' {
    BeforeAll { $choose = "$PSScriptRoot/../../build/Get-UserModuleFolder.ps1" }

    # These are the folders that about_PSModulePath gives.
    It 'are on Windows those of PowerShell 7 and of 5.1, wherever Documents is' {
        & $choose -OnWindows $true -Documents D:/OneDrive/Documents -DataHome /data | Should -BeExactly @(
            'D:/OneDrive/Documents/PowerShell/Modules'
            'D:/OneDrive/Documents/WindowsPowerShell/Modules'
        )
    }

    It 'are elsewhere the one under XDG_DATA_HOME, or else under the home' {
        & $choose -OnWindows $false -DataHome /data | Should -BeExactly /data/powershell/Modules
        & $choose -OnWindows $false -DataHome '' | Should -BeExactly $HOME/.local/share/powershell/Modules
    }
}
