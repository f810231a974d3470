# Installs the module for the current user, where PowerShell loads it by itself.

function Get-UserModuleFolder {
    if ($IsWindows) {
        $documents = [Environment]::GetFolderPath('MyDocuments')
        return "$documents/PowerShell/Modules"
    }

    if ($env:XDG_DATA_HOME) {
        return "$env:XDG_DATA_HOME/powershell/Modules"
    }

    "$HOME/.local/share/powershell/Modules"
}

$destination = Join-Path (Get-UserModuleFolder) EqualAreaGrid (Get-ModuleVersion)
$installed = Copy-Module $destination
"Installed in $installed"
