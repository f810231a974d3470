# Reads the platyPS pages in docs/help, through the Markdig tree that ConvertFrom-Markdown gives.

function Get-PlainText($Inline) {
    -join $(foreach ($part in $Inline) {
            if ($part -is [Markdig.Syntax.Inlines.ContainerInline]) { Get-PlainText $part }
            elseif ($part -is [Markdig.Syntax.Inlines.LineBreakInline]) { ' ' }
            else { $part.Content.ToString() }
        })
}

# A page as a list of headings, each with the paragraphs and code blocks that follow it.
function Read-HelpPage([string] $Path) {
    $markdown = (Get-Content -LiteralPath $Path -Raw) -replace '(?s)^---.*?\n---'
    $section = $part = $null
    foreach ($block in (ConvertFrom-Markdown -InputObject $markdown).Tokens) {
        if ($block -is [Markdig.Syntax.HeadingBlock]) {
            $heading = Get-PlainText $block.Inline
            $section = $block.Level -le 2 ? $heading : $section
            $part = @{ Section = $section; Level = $block.Level; Heading = $heading; Blocks = [Collections.Generic.List[hashtable]]::new() }
            $part
        }
        elseif ($block -is [Markdig.Syntax.FencedCodeBlock]) {
            $part.Blocks.Add(@{ Kind = $block.Info ? $block.Info : 'code'; Text = $block.Lines.ToString() })
        }
        elseif ($block -is [Markdig.Syntax.ParagraphBlock]) {
            $part.Blocks.Add(@{ Kind = 'text'; Text = Get-PlainText $block.Inline })
        }
    }
}

function Get-BlockText([hashtable] $Part, [string[]] $Kind = 'text') {
    foreach ($block in $Part.Blocks) {
        if ($block.Kind -in $Kind) { $block.Text }
    }
}

# The "Key: value" lines under a parameter.
function Get-ParameterFacts([hashtable] $Part) {
    $facts = @{}
    foreach ($line in (Get-BlockText $Part yaml) -split '\r?\n' -ne '') {
        $key, $value = $line -split ':', 2
        $facts[$key] = $value.Trim()
    }
    $facts
}
