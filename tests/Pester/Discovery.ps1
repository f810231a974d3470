# What decides which tests are skipped. PowerShell 7 also runs the suite on the .NET Standard build.

$isModernBuild = [EqualAreaGrid.Grid].Assembly.GetReferencedAssemblies().Name -contains 'Parquet'
