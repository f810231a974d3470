# Lays out all C# as Lint wants it.

Invoke-CSharpier format
