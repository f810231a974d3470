BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    $lines = @(
        'id,lat,lon,mag,depth,type,time'
        'a,1,1,10,3,Quake,2023-01-05T10:00:00Z'
        'b,1,1,9,12,blast,2023-02-05T10:00:00Z'
        'c,1,1,,7,quake,'
        'd,1,1,4.5,1,,2023-03-05T10:00:00Z'
    )
    $path = New-File rows.csv ($lines -join "`n")
    $least = 9
    $kinds = 'blast', 'slide'
    $limits = @{ Depth = 5 }
    $february = [datetime] '2023-02-01'
}

Describe '-Where' {
    It 'keeps <Kept> for <Where>' -ForEach @(
        @{ Kept = 'ab'; Where = { $_.mag -ge 5 } }
        @{ Kept = 'ab'; Where = { 5 -le $PSItem.MAG } }
        @{ Kept = 'ab'; Where = { $_.mag -ge $least } }
        @{ Kept = 'bd'; Where = { $_.mag -ne 10 } }
        @{ Kept = 'cd'; Where = { -not ($_.mag -ge 5) } }
        @{ Kept = 'abd'; Where = { $_.mag -gt -1 } }
        @{ Kept = 'c'; Where = { $_.mag -eq $null } }
        @{ Kept = 'abc'; Where = { $null -ne $_.type } }
        @{ Kept = 'ac'; Where = { $_.type -eq 'quake' } }
        @{ Kept = 'c'; Where = { $_.type -ceq 'quake' } }
        @{ Kept = 'b'; Where = { $_.type -ne 'quake' } }
        @{ Kept = 'b'; Where = { $_.type -in $kinds } }
        @{ Kept = 'b'; Where = { $kinds -contains $_.type } }
        @{ Kept = 'ad'; Where = { $_.mag -in 4.5, 10 } }
        @{ Kept = 'b'; Where = { $_.mag -notin @(4.5, 10) } }
        @{ Kept = 'ac'; Where = { $_.type -like 'q*' } }
        @{ Kept = 'b'; Where = { $_.type -notmatch '^QU' } }
        @{ Kept = 'a'; Where = { $_.mag -ge 5 -and $_.depth -lt $limits.Depth } }
        @{ Kept = 'bd'; Where = { $_.mag -lt 5 -or $_.depth -gt 10 } }
        @{ Kept = 'ad'; Where = { [double] $_.mag -gt $_.depth } }
        @{ Kept = 'bd'; Where = { $_.time -ge $february } }
        @{ Kept = 'a'; Where = { $_.time -lt [datetime] '2023-02-01' } }
    ) {
        (ConvertTo-CellNumber sreag:4 $path -Where $Where).id -join '' | Should -Be $Kept
        ($lines | ConvertFrom-Csv | ConvertTo-CellNumber sreag:4 -Where $Where).id -join '' | Should -Be $Kept
    }

    It 'works on every cmdlet that takes positions' {
        $strong = { $_.mag -ge 5 }
        $statistics = Measure-GridCell sreag:4 $path -Where $strong -Property depth
        $statistics.Count, $statistics.Sum | Should -Be 2, 15
        (Select-CellSample sreag:4 $path -Where $strong -SortBy depth).id | Should -Be a
        (Join-CellValue $statistics $path -Where $strong).id | Should -Be a, b

        foreach ($target in "$TestDrive/strong.csv", "$TestDrive/strong.jsonl") {
            ConvertTo-CellNumber sreag:4 $path -Where $strong -OutFile $target
            (Import-CellValue $target -Grid sreag:4).id | Should -Be a, b
        }
    }

    It 'takes a row that it leaves out for no fault' {
        $dirty = New-File dirty.csv "lat,lon,ok`n1,1,yes`n999,1,no`nnowhere,,no"
        $result = Invoke-Captured { Measure-GridCell sreag:4 $dirty -Where { $_.ok -eq 'yes' } }
        $result.Output[0].Count | Should -Be 1
        $result.Errors + $result.Warnings | Should -BeNullOrEmpty
    }

    It 'reports a field that is no number' {
        $result = Invoke-Captured { @{ lat = 1; lon = 1; mag = 'high' } | Measure-GridCell sreag:4 -Where { $_.mag -gt 1 } }
        $result.Errors[0].FullyQualifiedErrorId | Should -BeLike 'MalformedValue,*'
    }

    It 'refuses <Part>, and runs nothing' -ForEach @(
        @{ Part = 'Remove-Item $path'; Where = { $_.mag -gt (Remove-Item $path) } }
        @{ Part = '$_.type.Trim()'; Where = { $_.type.Trim() -eq 'a' } }
        @{ Part = '$_.mag + 1'; Where = { $_.mag + 1 -gt 5 } }
        @{ Part = '$misspelt'; Where = { $_.mag -gt $misspelt } }
        @{ Part = '$_.mag'; Where = { $_.mag } }
    ) {
        Assert-Fault UnsupportedFilter "*'$Part'*Where-Object*" { Measure-GridCell sreag:4 $path -Where $Where }
        $path | Should -Exist
    }

    It 'names a column that is not there' {
        Assert-Fault ColumnNotFound "*'size'*-Where*" { Measure-GridCell sreag:4 $path -Where { $_.size -gt 1 } }
    }
}
