# Spells out build/Views.psd1 as the XML that PowerShell loads.
param([Parameter(Mandatory)] [hashtable] $Views)

# A column is written as Property[=Heading][:Format].
function Read-Column([string] $Text) {
    $names, $format = $Text -split ':'
    $property, $heading = $names -split '='
    @{ Property = $property; Heading = $heading ?? $property; Format = $format }
}

function Format-Header([hashtable] $Column) {
    $alignment = $Column.Property -in $Views.Text ? 'Left' : 'Right'
    "<TableColumnHeader><Label>$($Column.Heading)</Label><Alignment>$alignment</Alignment></TableColumnHeader>"
}

function Format-Item([hashtable] $Column) {
    if ($Views.Scripts.Contains($Column.Property)) {
        $code = [Security.SecurityElement]::Escape($Views.Scripts[$Column.Property])
        $content = "<ScriptBlock>$code</ScriptBlock>"
    }
    else {
        $content = "<PropertyName>$($Column.Property)</PropertyName>"
    }

    if ($Column.Format) {
        $content += "<FormatString>{0:$($Column.Format)}</FormatString>"
    }

    "<TableColumnItem>$content</TableColumnItem>"
}

# One table for several types. It is named after the first.
function Format-View([string[]] $Types, [hashtable[]] $Columns) {
    $typeNames = foreach ($type in $Types) { "<TypeName>EqualAreaGrid.$type</TypeName>" }
    $headers = foreach ($column in $Columns) { Format-Header $column }
    $items = foreach ($column in $Columns) { Format-Item $column }

    $name = "<Name>EqualAreaGrid.$($Types[0])</Name>"
    $selector = "<ViewSelectedBy>$typeNames</ViewSelectedBy>"
    $headerRow = "<TableHeaders>$(-join $headers)</TableHeaders>"
    $itemRow = "<TableRowEntry><Wrap/><TableColumnItems>$(-join $items)</TableColumnItems></TableRowEntry>"
    "<View>$name$selector<TableControl>$headerRow"
    "<TableRowEntries>$itemRow</TableRowEntries></TableControl></View>"
}

'<?xml version="1.0" encoding="utf-8"?>'
'<Configuration><ViewDefinitions>'
foreach ($types in $Views.Tables.Keys | Sort-Object) {
    $columns = foreach ($text in -split $Views.Tables[$types]) { Read-Column $text }
    Format-View -Types (-split $types) -Columns $columns
}
'</ViewDefinitions></Configuration>'
