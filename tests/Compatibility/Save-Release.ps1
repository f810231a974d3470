# Records what a release promises, in a folder named for its commit. Run it once, on that release's build.
param([Parameter(Mandatory)] [string] $Manifest, [Parameter(Mandatory)] [string] $Commit)

$ErrorActionPreference = 'Stop'
Import-Module $Manifest
. $PSScriptRoot/Contract.ps1

$folder = New-Item -ItemType Directory (Join-Path $PSScriptRoot $Commit)
Get-Fact | Set-Content $folder/facts.txt

foreach ($name in $calls.Keys -match '(Statistics|Values|Grid|Rows)$') {
    [cultureinfo]::CurrentCulture = 'en-US'
    $results = & $calls[$name]
    $results | Export-Csv $folder/$name.csv
    $results | ConvertTo-Json | Set-Content $folder/$name.json
    $results | Export-Clixml $folder/$name.clixml

    [cultureinfo]::CurrentCulture = 'de-DE'
    $results | Export-Csv $folder/$name.de.csv -Delimiter ';'
}
