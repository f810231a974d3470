# Installs the module as users do, outside the checkout. Only on Linux can a child process be given a home of its own.
Describe 'Installing' -Skip:(-not $IsLinux) {
    BeforeAll {
        $root = Convert-Path -LiteralPath $PSScriptRoot/../..
        . $root/build/Tools.ps1

        function Invoke-AsUser([string] $Folder, [string] $Command, [switch] $KeepHome) {
            $variables = "XDG_DATA_HOME=$Folder/.local/share", "XDG_CACHE_HOME=$Folder/.cache", 'PSModulePath=' + ($KeepHome ? @() : "HOME=$Folder")
            $null = New-Item -ItemType Directory -Force $Folder/.local/share
            $output = env -C $Folder @variables (Get-PowerShellCommand) -Command "`$ErrorActionPreference = 'Stop'; $Command" 2>&1
            $LASTEXITCODE | Should -Be 0 -Because ($output -join "`n")
            $output
        }

        function Assert-Autoloads([string] $Folder) {
            Copy-Item $root/examples/earthquakes.csv $Folder
            Invoke-AsUser $Folder @'
(Measure-GridCell sreag:18 -Path earthquakes.csv -Property mag | Sort-Object Count)[-1].CellNumber
(Get-Help Measure-GridCell).examples.example.Count
(Get-Module EqualAreaGrid).ModuleBase
'@ | Should -Be 93, 3, "$Folder/.local/share/powershell/Modules/EqualAreaGrid/$((Get-Module EqualAreaGrid).Version)"
        }
    }

    Context 'from a clone' -Skip:(-not (Test-Path $PSScriptRoot/../../.git)) {
        BeforeAll {
            $cloner = (New-Item -ItemType Directory "$TestDrive/a cloner").FullName
            git clone --quiet ([uri]::new("file://$root").AbsoluteUri) "$cloner/my clone"
            $null = Invoke-AsUser $cloner "& './my clone/build.ps1' Install Package; exit `$LASTEXITCODE" -KeepHome
            Move-Item "$cloner/my clone/out" "$TestDrive/local repository"
            Remove-Item "$cloner/my clone" -Recurse -Force
        }

        It 'by the Install task' {
            Assert-Autoloads $cloner
        }

        It 'by its package, through a local repository' {
            $user = "$TestDrive/a user"
            $null = Invoke-AsUser $user "Register-PSResourceRepository Here -Uri '$TestDrive/local repository' -Trusted; Install-PSResource EqualAreaGrid -Repository Here"
            Assert-Autoloads $user
            $files = (Get-ChildItem $user/.local/share/powershell/Modules -Recurse -File).Name
            ($files -like '*.dll' -replace '\.dll$' | Sort-Object -Unique) | Should -Be (
                'CommunityToolkit.HighPerformance', 'EqualAreaGrid.Core', 'EqualAreaGrid.PowerShell', 'ExcelDataReader',
                'FftFlat', 'K4os.Compression.LZ4', 'Microsoft.IO.RecyclableMemoryStream', 'NetTopologySuite',
                'NetTopologySuite.Features', 'NetTopologySuite.IO.Esri.Shapefile', 'Parquet', 'Sep', 'Snappier',
                'StbTrueTypeSharp', 'Sylvan.Data.Csv', 'ZstdSharp' | Sort-Object
            )
            'LICENSE', 'THIRD-PARTY-NOTICES.md' | Should -BeIn $files
        }

        It "as a library, in which its README's example runs" {
            $project = New-Item -ItemType Directory "$TestDrive/a program"
            $readme = Get-Content $root/src/EqualAreaGrid.Core/README.md -Raw
            $examples = [regex]::Matches($readme, '(?s)```csharp\n(.*?)```').ForEach({ $_.Groups[1].Value })
            $figures = '{boston} {cell.South:F2} {cell.North:F2} {cells[0]} {cells[1] == Grid.Outside} {strongest}'
            Set-Content $project/Program.cs ($examples + "Console.Write(FormattableString.Invariant(`$`"$figures`"));")
            Copy-Item $root/examples/earthquakes.csv $project
            Set-Content $project/Example.csproj @"
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><NuGetAudit>false</NuGetAudit>
    <ImplicitUsings>enable</ImplicitUsings><RunWorkingDirectory>$project</RunWorkingDirectory>
    <RestorePackagesPath>packages</RestorePackagesPath><RestoreAdditionalProjectSources>../local repository</RestoreAdditionalProjectSources>
  </PropertyGroup>
  <ItemGroup><PackageReference Include="EqualAreaGrid.Core" Version="$((Get-Module EqualAreaGrid).Version)" /></ItemGroup>
</Project>
"@
            dotnet run --project $project | Should -Be '45 36.52 52.50 45 True 3.4'
            Select-String -LiteralPath $project/earthquakes.svg 'Maximum of mag' | Should -Not -BeNullOrEmpty
            "$project/packages/equalareagrid.core/*/lib/netstandard2.0/EqualAreaGrid.Core.xml" | Should -Exist
        }
    }
}
