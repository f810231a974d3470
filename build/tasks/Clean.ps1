# Removes all that the other tasks make.

Get-Item artifacts, module, en-US, out -ErrorAction Ignore | Remove-Item -Recurse -Force
