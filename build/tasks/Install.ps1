# Installs the module for the current user, where PowerShell loads it by itself.

$userModules = if ($IsWindows) { "$([Environment]::GetFolderPath('MyDocuments'))/PowerShell/Modules" }
elseif ($env:XDG_DATA_HOME) { "$env:XDG_DATA_HOME/powershell/Modules" }
else { "$HOME/.local/share/powershell/Modules" }

"Installed in $(Copy-Module (Join-Path $userModules EqualAreaGrid (Get-ModuleVersion)))"
