BeforeDiscovery {
    $commands = (Get-Command -Module EqualAreaGrid).Name
    $examples = foreach ($page in @(Get-Item $PSScriptRoot/../../README.md) + (Get-ChildItem $PSScriptRoot/../../docs -Recurse -Filter *.md)) {
        $blocks = [regex]::Matches((Get-Content $page.FullName -Raw -Encoding UTF8), '(?s)```powershell\n(.*?)```(\s*```output\n(.*?)```)?')
        if ($blocks.Count) { @{ Page = $page.Name; Blocks = $blocks } }
    }
}

BeforeAll { . $PSScriptRoot/Helpers.ps1 }

# These use the build's own reader of help pages, and PowerShell 7's way of printing tables.
Describe 'The help of <_>' -ForEach $commands -Skip:($PSEdition -ne 'Core') {
    BeforeAll {
        . $root/build/HelpPages.ps1
        $command = Get-Command $_
        $page = Read-HelpPage $root/docs/help/$_.md
        $parameters = $command.Parameters.Values | Where-Object Name -NotIn ([Management.Automation.Cmdlet]::CommonParameters)
    }

    It 'has the front matter that platyPS asks for, and no placeholder' {
        $text = Get-Content -LiteralPath "$root/docs/help/$command.md" -Raw
        $frontMatter = [regex]::Match($text, '(?s)^---\n.*?\n---').Value -split '\n'
        "title: $command", 'Locale: en-US', 'Module Name: EqualAreaGrid', 'schema: 2.0.0' | Should -BeIn $frontMatter
        $frontMatter -match '^ms\.date: \d\d/\d\d/\d{4}$' | Should -HaveCount 1
        $text | Should -Not -Match '\{\{ '
    }

    It 'has the real syntax' {
        ($page | Where-Object { $_.Section -eq 'SYNTAX' } | ForEach-Object { Get-BlockText $_ code }) -replace '\s+', ' ' | Should -BeExactly ($command.ParameterSets | ForEach-Object { "$command $_" })
    }

    It 'describes the real parameters' {
        $described = $page | Where-Object { $_.Heading -like '-*' }
        $described.Heading | Sort-Object | Should -BeExactly ($parameters.Name | ForEach-Object { "-$_" } | Sort-Object)
        foreach ($parameter in $parameters) {
            $facts = Get-ParameterFacts ($described | Where-Object { $_.Heading -eq "-$($parameter.Name)" })
            $type = @([Nullable]::GetUnderlyingType($parameter.ParameterType), $parameter.ParameterType -ne $null)[0]
            $sets = @($parameter.ParameterSets.Values)
            $facts.Type, $facts['Parameter Sets'], $facts.Aliases, $facts.Required, $facts.Position, "$($facts['Accepted values'])", $facts['Accept pipeline input'].Split()[0] | Should -BeExactly @(
                $type.Name
                ($parameter.ParameterSets.Keys | Sort-Object) -replace '__AllParameterSets', '(All)' -join ', '
                $parameter.Aliases -join ', '
                "$($sets.IsMandatory -contains $true)"
                "$($sets[0].Position)" -replace '-.*', 'Named'
                $(if ($type.IsEnum) { [Enum]::GetNames($type) } else { ($parameter.Attributes | Where-Object { $_ -is [ValidateSet] }).ValidValues }) -join ', '
                "$($sets.ValueFromPipeline -contains $true)"
            )
        }
    }

    It 'reaches Get-Help whole' {
        $shown = (Get-Help $command.Name -Full | Out-String -Width 4000) -replace '\s'
        $texts = $page | Where-Object { $_.Heading -ne 'CommonParameters' } | ForEach-Object { Get-BlockText $_ text, powershell, output }
        $texts | Where-Object { -not $shown.Contains(($_ -replace '\s')) } | Should -BeNullOrEmpty
        @((Get-Help $command.Name).syntax.syntaxItem.parameter | Where-Object required -EQ true).Count | Should -Be @($command.ParameterSets.Parameters | Where-Object IsMandatory).Count
        Get-Help $command.Name -Examples | Out-String | Should -Match 'Example 1'
    }
}

Describe 'The examples in <Page>' -ForEach $examples -Skip:($PSEdition -ne 'Core') {
    It 'print what the page says' {
        $folder = New-Item -ItemType Directory $TestDrive/$Page
        Copy-Item $root/examples $folder -Recurse
        Push-Location $folder
        try {
            foreach ($block in $Blocks) {
                $example = [scriptblock]::Create($block.Groups[1].Value.Replace('./EqualAreaGrid.psd1', "'$manifest'"))
                $printed = Invoke-InCulture en-US { & $example 2>&1 3>&1 | Out-String -Width 80 }
                $printed -replace '\e\[[\d;]*m' -replace '(?m)[ \r]+$' -replace '^\n+|\n+$' | Should -BeExactly $block.Groups[3].Value.TrimEnd()
            }
        }
        finally {
            Pop-Location
        }
    }
}

Describe 'The manual' {
    It 'has an about topic' {
        Get-Help about_EqualAreaGrid | Out-String | Should -Match 'cap:20:lat=42.5'
    }

    It 'lists every <Type>, and each is asserted by a test' -ForEach @(@{ Type = 'ErrorId'; Section = 0 }, @{ Type = 'DoubtId'; Section = 1 }) {
        $ids = [Enum]::GetNames([EqualAreaGrid.Grid].Assembly.GetType("EqualAreaGrid.$Type")) | Sort-Object
        $text = ([IO.File]::ReadAllText("$root/docs/errors.md") -split '## Doubts')[$Section]
        [regex]::Matches($text, '(?m)^\| `([A-Z][a-z]+[A-Z]\w+)` \|') | ForEach-Object { $_.Groups[1].Value } | Sort-Object | Should -BeExactly $ids
        $ids | Where-Object { -not (Select-String -Path $PSScriptRoot/*.Tests.ps1 -Pattern "\b$_\b" -Quiet) } | Should -BeNullOrEmpty
    }
}
