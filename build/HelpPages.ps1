# Reads the platyPS pages in docs/help, through the Markdig tree that ConvertFrom-Markdown gives.

# The text of a Markdig inline, without its markup. Markdig is not loaded until a page is read, so the type is object.
function Get-PlainText([object] $Inline) {
    $pieces = foreach ($child in $Inline) {
        if ($child -is [Markdig.Syntax.Inlines.ContainerInline]) {
            Get-PlainText $child
        }
        elseif ($child -is [Markdig.Syntax.Inlines.LineBreakInline]) {
            ' '
        }
        else {
            $child.Content.ToString()
        }
    }

    -join $pieces
}

# A page as a list of parts. A part is a heading, with the paragraphs and code blocks that follow it.
function Read-HelpPage([string] $Path) {
    $frontMatter = '(?s)^---.*?\n---'
    $markdown = (Get-Content -LiteralPath $Path -Raw) -replace $frontMatter
    $section = $null
    $part = $null
    foreach ($block in (ConvertFrom-Markdown -InputObject $markdown).Tokens) {
        if ($block -is [Markdig.Syntax.HeadingBlock]) {
            $heading = Get-PlainText $block.Inline
            if ($block.Level -le 2) {
                $section = $heading
            }

            # The part is given out now, and its blocks are added as they come.
            $part = @{
                Section = $section
                Level   = $block.Level
                Heading = $heading
                Blocks  = [Collections.Generic.List[hashtable]]::new()
            }
            $part
        }
        elseif ($block -is [Markdig.Syntax.FencedCodeBlock]) {
            $language = $block.Info ? $block.Info : 'code'
            $part.Blocks.Add(@{ Kind = $language; Text = $block.Lines.ToString() })
        }
        elseif ($block -is [Markdig.Syntax.ParagraphBlock]) {
            $part.Blocks.Add(@{ Kind = 'text'; Text = Get-PlainText $block.Inline })
        }
    }
}

# The text of a part's blocks of some kinds: 'text' for paragraphs, a language, or 'code' for a block that names none.
function Get-BlockText([hashtable] $Part, [string[]] $Kind = 'text') {
    foreach ($block in $Part.Blocks) {
        if ($block.Kind -in $Kind) {
            $block.Text
        }
    }
}

# The "Key: value" lines under a parameter.
function Get-ParameterFacts([hashtable] $Part) {
    $lines = (Get-BlockText $Part yaml) -split '\r?\n' | Where-Object { $_ -ne '' }
    $facts = @{}
    foreach ($line in $lines) {
        $key, $value = $line -split ':', 2
        $facts[$key] = $value.Trim()
    }

    $facts
}
