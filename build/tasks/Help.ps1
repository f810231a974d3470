# Writes en-US/ from docs/help: with platyPS where it is installed, and otherwise as Build does.

$folder = New-EmptyFolder en-US
if (Get-Module platyPS -ListAvailable) {
    New-ExternalHelp -Path docs/help -OutputPath $folder | ForEach-Object Name
}
else {
    ./build/Write-Help.ps1 -Destination $folder
    Get-ChildItem -LiteralPath $folder -Name
}
