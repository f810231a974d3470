# Runs the fuzzing tests on fifty times as many cases as Test does, or on as many times as EQUALAREAGRID_FUZZ says.

$times = $env:EQUALAREAGRID_FUZZ ?? 50
Invoke-Dotnet test tests/EqualAreaGrid.Core.Tests --configuration Release --filter 'FullyQualifiedName~Fuzz' `
    --environment "EQUALAREAGRID_FUZZ=$times"
