# A million cells with 50 neighbours each, from a file of statistics. The module makes an object of each result.

if (-not $python -or -not (& $python -c 'import scipy; print(1)' 2>$null)) {
    Write-Warning 'No Python here has SciPy (python3-scipy), so this table is skipped.'
    return
}

$processes = 2
$file = "$folder/cells.csv"
$null = Invoke-Timed "Measure-GridCell healpix:290 $large -Property value -OutFile $file"

$works = @(
    @{ Work = 'Flat smoothing'; Command = 'Measure-CellNeighborhood'; Peer = 'flat'; Angle = 0.81 }
    @{ Work = 'Gaussian'; Command = 'Measure-CellNeighborhood -Kernel Gaussian'; Peer = 'gaussian'; Angle = 0.54 }
    @{ Work = 'Hot spots'; Command = 'Find-CellHotSpot'; Peer = 'spots'; Angle = 0.81 }
)

Write-SpeedHeading
foreach ($case in $works) {
    Compare-Speed $case.Work "Get-Item $file | $($case.Command) -Angle $($case.Angle)" cKDTree {
        & $python benchmarks/neighborhoods.py $case.Peer $file $case.Angle
    }
}

Remove-Item $file
