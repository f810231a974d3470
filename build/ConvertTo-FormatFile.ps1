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

# The script that formats a column by calling the module; nothing if PowerShell can format it alone.
function Get-DisplayCall([hashtable] $Column, [bool] $IsPadded) {
    $name = $Column.Property
    $call = if ($Views.UserColumns[$name]) {
        '[EqualAreaGrid.Display]::{0}($_)' -f $Views.UserColumns[$name].Method
    }
    elseif ($name -in $Views.Untrusted) {
        '[EqualAreaGrid.Display]::Text($_.{0})' -f $name
    }
    elseif ($Column.Format -in 'Angle', 'Range') {
        '[EqualAreaGrid.Display]::{0}($_.{1}, $_.Grid)' -f $Column.Format, $name
    }

    $field = $call ?? "`$_.$name"
    $IsPadded ? "[EqualAreaGrid.Display]::Padded($field, '$name', `$_.Grid)" : $call
}

# The script that lists the user's columns as name=value.
function Get-PairScript([hashtable] $UserColumns) {
    $template = @'
$isAfterGrid = $false
@(foreach ($column in $_.psobject.Properties) {
    if ($column.Name -in -split 'BEFORE') { break }
    if ($isAfterGrid -and $column.Name -notin -split 'CELL') { '{0}={1:FORMAT}' -f $column.Name, $column.Value }
    $isAfterGrid = $isAfterGrid -or $column.Name -eq 'Grid'
}) -join ', '
'@
    $withNames = $template.Replace('BEFORE', "$($UserColumns.Before)").Replace('CELL', "$($Views.CellColumns)")
    $withNames.Replace('FORMAT', $UserColumns.Format)
}

# The script for Constrained Language Mode, which allows no call of the module.
function Get-PlainScript([hashtable] $Column, [bool] $IsPadded) {
    $name = $Column.Property
    $format = @{ Angle = 'F4'; Range = 'F2' }["$($Column.Format)"] ?? $Column.Format
    $width = $IsPadded ? $Views.Padded[$name] : 0
    $userColumns = $Views.UserColumns[$name]
    $text = $userColumns ? (Get-PairScript $userColumns) : "'{0,${width}:$format}' -f `$_.$name"
    "`$($text) -replace '\p{Cc}', ' '"
}

function Format-Item([hashtable] $Column, [bool] $IsStreamed) {
    $isPadded = $IsStreamed -and $Views.Padded.ContainsKey($Column.Property)
    $call = Get-DisplayCall $Column $isPadded
    if ($call) {
        $isFullLanguage = "`$ExecutionContext.SessionState.LanguageMode -eq 'FullLanguage'"
        $code = "if ($isFullLanguage) { $call } else { $(Get-PlainScript $Column $isPadded) }"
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
