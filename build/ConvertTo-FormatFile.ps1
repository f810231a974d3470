# Spells out build/Views.psd1 as the XML that PowerShell loads.
param([Parameter(Mandatory)] [hashtable] $Views)

'<?xml version="1.0" encoding="utf-8"?>'
'<Configuration><ViewDefinitions>'
foreach ($types in $Views.Tables.Keys | Sort-Object) {
    $headers = $items = ''
    foreach ($column in -split $Views.Tables[$types]) {
        $named, $format = $column -split ':'
        $property, $heading = $named -split '='
        $alignment = if ($property -in $Views.Text) { 'Left' } else { 'Right' }
        $headers += "<TableColumnHeader><Label>$($heading ?? $property)</Label><Alignment>$alignment</Alignment></TableColumnHeader>"

        $items += '<TableColumnItem>'
        $items += if ($Views.Scripts.Contains($property)) { "<ScriptBlock>$([Security.SecurityElement]::Escape($Views.Scripts[$property]))</ScriptBlock>" } else { "<PropertyName>$property</PropertyName>" }
        $items += if ($format) { "<FormatString>{0:$format}</FormatString>" }
        $items += '</TableColumnItem>'
    }

    $names = (-split $types).ForEach({ "<TypeName>EqualAreaGrid.$_</TypeName>" })
    "<View><Name>EqualAreaGrid.$((-split $types)[0])</Name><ViewSelectedBy>$names</ViewSelectedBy><TableControl><TableHeaders>$headers</TableHeaders>"
    "<TableRowEntries><TableRowEntry><Wrap/><TableColumnItems>$items</TableColumnItems></TableRowEntry></TableRowEntries></TableControl></View>"
}
'</ViewDefinitions></Configuration>'
