# Spells out build/Views.psd1 as the XML that PowerShell loads.
param([Parameter(Mandatory)] [hashtable] $Views)

# A column is written as Property[:Format].
function Read-Column([string] $Text) {
    $property, $format = $Text -split ':'
    @{ Property = $property; Format = $format }
}

function Format-Header([hashtable] $Column) {
    $alignment = $Column.Property -in $Views.Text ? 'Left' : 'Right'
    "<TableColumnHeader><Label>$($Column.Property)</Label><Alignment>$alignment</Alignment></TableColumnHeader>"
}

function Format-Item([hashtable] $Column, [bool] $IsStreamed) {
    $code = $Views.Scripts[$Column.Property]
    if ($Column.Format -in 'Angle', 'Range') {
        $code = '[EqualAreaGrid.Display]::{0}($_.{1}, $_.Grid)' -f $Column.Format, $Column.Property
    }

    if ($IsStreamed -and $Column.Property -in $Views.Padded) {
        $field = $code ?? "`$_.$($Column.Property)"
        $code = "[EqualAreaGrid.Display]::Padded($field, '$($Column.Property)', `$_.Grid)"
    }

    if ($code) {
        return "<TableColumnItem><ScriptBlock>$code</ScriptBlock></TableColumnItem>"
    }

    $format = $Column.Format ? "<FormatString>{0:$($Column.Format)}</FormatString>" : ''
    "<TableColumnItem><PropertyName>$($Column.Property)</PropertyName>$format</TableColumnItem>"
}

# One table for several types. It is named after the first.
function Format-View([string[]] $Types, [hashtable[]] $Columns) {
    $isStreamed = $Types[0] -in $Views.Streamed
    $typeNames = foreach ($type in $Types) { "<TypeName>EqualAreaGrid.$type</TypeName>" }
    $headers = foreach ($column in $Columns) { Format-Header $column }
    $items = foreach ($column in $Columns) { Format-Item $column $isStreamed }

    $name = "<Name>EqualAreaGrid.$($Types[0])</Name>"
    $selector = "<ViewSelectedBy>$typeNames</ViewSelectedBy>"
    $headerRow = "<TableHeaders>$(-join $headers)</TableHeaders>"
    $itemRow = "<TableRowEntry><Wrap/><TableColumnItems>$(-join $items)</TableColumnItems></TableRowEntry>"
    $sizing = $isStreamed ? '' : '<AutoSize/>'
    "<View>$name$selector<TableControl>$sizing$headerRow"
    "<TableRowEntries>$itemRow</TableRowEntries></TableControl></View>"
}

'<?xml version="1.0" encoding="utf-8"?>'
'<Configuration><ViewDefinitions>'
foreach ($types in $Views.Tables.Keys | Sort-Object) {
    $columns = foreach ($text in -split $Views.Tables[$types]) { Read-Column $text }
    Format-View -Types (-split $types) -Columns $columns
}
'</ViewDefinitions></Configuration>'
