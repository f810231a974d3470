# What the manual says outside its examples, which Docs.Tests.ps1 runs.
BeforeDiscovery {
    $row = '^\| `(\w+)` \| `(sreag:\d+)` \| ([\d,]+) \| `healpix:(\d+):nested`, ([\d.]+) km'
    $widths = foreach ($line in Select-String -LiteralPath $PSScriptRoot/../../docs/cell-size.md -Pattern '^\| `') {
        $fields = [regex]::Match($line.Line, $row).Groups.Value
        @{ Width = $fields[1]; Id = $fields[2]; Cells = $fields[3]; Nside = $fields[4]; HealpixWidth = $fields[5] }
    }
}

BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    function Get-CellWidth([string] $Id) {
        [Math]::Sqrt((Get-GridParameter $Id).CellArea)
    }

    function ConvertTo-Kilometre([string] $Width) {
        $number = [double] ($Width -replace 'k?m$')
        if ($Width -like '*km') {
            return $number
        }

        $number / 1000
    }

    # The anchors that GitHub gives to a page's headings.
    function Get-Anchor([string] $Path) {
        foreach ($heading in (Get-Content -LiteralPath $Path -Encoding UTF8) -match '^#+ ') {
            $heading.ToLowerInvariant() -replace '^#+ ' -replace '[^\w -]' -replace ' ', '-'
        }
    }

    function Test-Link([IO.FileInfo] $Page, [string] $Link) {
        $file, $anchor = $Link -split '#'
        $target = $Page.FullName
        if ($file) {
            $target = Join-Path $Page.DirectoryName $file
        }

        if (-not (Test-Path -LiteralPath $target)) {
            return $false
        }

        -not $anchor -or $anchor -in (Get-Anchor $target)
    }
}

Describe 'The table of cell sizes, at <Width>' -ForEach $widths {
    It 'names the SREAG of that width' {
        $grid = Get-GridParameter "sreag:$Width"
        $grid.Grid, $grid.CellCount | Should -Be $Id, ([long] ($Cells -replace ','))
        Assert-Near ((Get-CellWidth $Id) / (ConvertTo-Kilometre $Width)) 1 0.01
    }

    It 'names the nearest nested HEALPix' {
        $actual = Get-CellWidth "healpix:${Nside}:nested"
        Assert-Near ($actual / [double] $HealpixWidth) 1 0.03

        # Each level halves the width, so the nearest is within half a level.
        $levelsAway = [Math]::Log($actual / (ConvertTo-Kilometre $Width), 2)
        Assert-Near $levelsAway 0 0.5
    }
}

Describe 'Each kind of grid that Tab offers' {
    It 'is in <_>' -ForEach 'docs/grids.md', 'docs/help/about_EqualAreaGrid.md', 'tests/data/reference/frozen-cells.csv' {
        $text = Get-Content -LiteralPath $root/$_ -Raw -Encoding UTF8
        $kinds = (TabExpansion2 'Get-GridParameter ' 18).CompletionMatches.CompletionText -replace ':.*'
        $kinds | Should -Contain sreag
        $kinds | Where-Object { $text -cnotmatch "\b${_}:" } | Should -BeNullOrEmpty
    }
}

Describe 'The manual' {
    It 'has no link that leads nowhere' {
        $pages = @(Get-ChildItem $root -Filter *.md) + (Get-ChildItem $root/docs -Recurse -Filter *.md)
        $broken = foreach ($page in $pages) {
            $text = Get-Content -LiteralPath $page.FullName -Raw -Encoding UTF8
            foreach ($link in [regex]::Matches($text, '(?<=\]\()[^):\s]+(?=\))').Value) {
                if (-not (Test-Link $page $link)) {
                    "$($page.Name): $link"
                }
            }
        }
        $broken | Should -BeNullOrEmpty
    }

    It 'leads to every cmdlet from <_>' -ForEach 'README.md', 'docs/help/about_EqualAreaGrid.md' {
        $text = Get-Content -LiteralPath $root/$_ -Raw
        $commands = (Get-Command -Module EqualAreaGrid).Name
        $commands | Where-Object { $text -notmatch "\b$_\b" } | Should -BeNullOrEmpty
    }

    It "has the module's version as its changelog's newest release" {
        $newest = (Get-Content -LiteralPath $root/CHANGELOG.md) -match '^## \d' | Select-Object -First 1
        $newest | Should -Be "## $((Get-Module EqualAreaGrid).Version)"
    }
}
