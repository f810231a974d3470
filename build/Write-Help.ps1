# Writes the help that Get-Help reads, for machines without platyPS: MAML for the cmdlets, and text for the about topic.
param([Parameter(Mandatory)] [string] $Destination)

. $PSScriptRoot/HelpPages.ps1

function Format-Element([string] $Name, [string[]] $Text) { foreach ($line in $Text) { "<$Name>$([Security.SecurityElement]::Escape($line))</$Name>" } }

function Format-Prose([string] $Name, [string[]] $Paragraphs) { "<$Name>$(Format-Element maml:para $Paragraphs)</$Name>" }

function Format-Parameter([hashtable] $Part, [string] $Required) {
    $facts = Get-ParameterFacts $Part
    $Required = ($Required ? $Required : $facts.Required).ToLowerInvariant()
    "<command:parameter required='$Required' globbing='$($facts['Accept wildcard characters'].ToLowerInvariant())' pipelineInput='$($facts['Accept pipeline input'])'"
    "position='$($facts.Position.ToLowerInvariant())' aliases='$($facts.Aliases ? $facts.Aliases : 'none')'>"
    Format-Element maml:name $Part.Heading.TrimStart('-')
    Format-Prose maml:description (Get-BlockText $Part)
    if ($facts['Accepted values']) {
        "<command:parameterValueGroup>$(Format-Element command:parameterValue ($facts['Accepted values'] -split ', '))</command:parameterValueGroup>"
    }
    if ($facts.Type -ne 'SwitchParameter') {
        "<command:parameterValue required='true'>$($facts.Type)</command:parameterValue>"
    }
    "<dev:type>$(Format-Element maml:name $facts.Type)</dev:type>$(Format-Element dev:defaultValue $facts['Default value'])</command:parameter>"
}

function Format-Command([hashtable[]] $Page) {
    $name = $Page[0].Heading
    $under = $Page | Group-Object { $_.Section } -AsHashTable -AsString
    $parameters = $under.PARAMETERS | Where-Object { $_.Heading -like '-*' }

    '<command:command xmlns:maml="http://schemas.microsoft.com/maml/2004/10" xmlns:command="http://schemas.microsoft.com/maml/dev/command/2004/10" xmlns:dev="http://schemas.microsoft.com/maml/dev/2004/10">'
    "<command:details>$(Format-Element command:name $name)$(Format-Element command:verb $name.Split('-')[0])$(Format-Element command:noun $name.Split('-')[1])"
    "$(Format-Prose maml:description (Get-BlockText $under.SYNOPSIS[0]))</command:details>"
    Format-Prose maml:description (Get-BlockText $under.DESCRIPTION[0])

    # In a line of syntax, a parameter is optional if a bracket opens before it and does not close right after its name.
    '<command:syntax>'
    foreach ($syntax in $under.SYNTAX | ForEach-Object { Get-BlockText $_ code }) {
        "<command:syntaxItem>$(Format-Element maml:name $name)"
        foreach ($use in [regex]::Matches($syntax, '\s(\[*)(-\w+)(\] <)?')) {
            Format-Parameter ($parameters | Where-Object { $_.Heading -eq $use.Groups[2].Value }) ($use.Groups[1].Length -eq [int] $use.Groups[3].Success)
        }
        '</command:syntaxItem>'
    }
    "</command:syntax><command:parameters>$($parameters | ForEach-Object { Format-Parameter $_ })</command:parameters>"

    foreach ($kind in @{ Section = 'INPUTS'; Element = 'command:inputType' }, @{ Section = 'OUTPUTS'; Element = 'command:returnValue' }) {
        $type = $under[$kind.Section][1]
        "<$($kind.Element)s><$($kind.Element)><dev:type>$(Format-Element maml:name $type.Heading)</dev:type>$(Format-Prose maml:description (Get-BlockText $type))</$($kind.Element)></$($kind.Element)s>"
    }

    '<command:examples>'
    foreach ($example in $under.EXAMPLES | Select-Object -Skip 1) {
        "<command:example>$(Format-Element maml:title "-------- $($example.Heading) --------")$(Format-Element dev:code ((Get-BlockText $example powershell, output) -join "`n`n"))"
        "$(Format-Prose dev:remarks (@(Get-BlockText $example) + ''))</command:example>"
    }
    '</command:examples><command:relatedLinks>'
    Get-BlockText $under['RELATED LINKS'][0] | ForEach-Object { "<maml:navigationLink>$(Format-Element maml:linkText $_)<maml:uri/></maml:navigationLink>" }
    '</command:relatedLinks></command:command>'
}

function Format-About([hashtable[]] $Page) {
    'TOPIC', "    $($Page[1].Heading)", ''
    foreach ($part in $Page | Select-Object -Skip 2) {
        '  ' * ($part.Level - 1) + $part.Heading
        foreach ($block in $part.Blocks) {
            ($block.Kind -eq 'text' ? $block.Text -replace '(.{1,75})( |$)', "`$1`n" : $block.Text).TrimEnd() -replace '(?m)^', '    '
            ''
        }
    }
}

# Get-Help ignores the file unless its root has schema="maml". Windows PowerShell needs the byte-order mark on the text.
$commands = Get-ChildItem docs/help/*-*.md | ForEach-Object { Format-Command (Read-HelpPage $_) }
Set-Content "$Destination/EqualAreaGrid.PowerShell.dll-Help.xml" ('<?xml version="1.0" encoding="utf-8"?>', '<helpItems schema="maml" xmlns="http://msh">' + $commands + '</helpItems>')
Set-Content "$Destination/about_EqualAreaGrid.help.txt" (Format-About (Read-HelpPage docs/help/about_EqualAreaGrid.md)) -Encoding utf8BOM
