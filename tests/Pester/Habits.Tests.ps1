BeforeAll {
    . $PSScriptRoot/Helpers.ps1

    # 42.5, -71 lies in cell 45 of polar:5.
    $boston = "lat,lon`n42.5,-71"
}

Describe 'Piped objects' {
    It 'have null for a property whose getter throws' {
        $row = [pscustomobject] @{ lat = 42.5; lon = -71 }
        $row | Add-Member ScriptProperty broken { throw 'no' }
        $copy = $row | ConvertTo-CellNumber polar:5
        $copy.CellNumber | Should -Be 45
        $copy.broken | Should -BeNullOrEmpty
    }

    It 'keep their PSTypeName in a copy' {
        $row = [pscustomobject] @{ PSTypeName = 'Survey.Site'; lat = 42.5; lon = -71 }
        $row.PSTypeNames.Insert(0, 'Survey.Well')
        ($row | ConvertTo-CellNumber polar:5).PSTypeNames[0, 1] | Should -Be Survey.Well, Survey.Site
        ($row | Select-CellSample polar:5).PSTypeNames[0] | Should -Be Survey.Well
    }

    It 'are the TargetObject of their errors' {
        $row = [pscustomobject] @{ id = 7; lat = 91; lon = 0 }
        (Invoke-Captured { $row | Measure-GridCell sreag:4 }).Errors[0].TargetObject.id | Should -Be 7
    }

    It 'get the cell of the number that a [float] prints as' {
        $single = @{ lat = [float] 0.7; lon = [float] 0.7 } | ConvertTo-CellNumber latlon:0.1
        $single.CellNumber | Should -Be (ConvertTo-CellNumber latlon:0.1 -Latitude 0.7 -Longitude 0.7)
    }

    It 'never put a control character into a message' {
        $row = @{ lat = "$([char] 27)[2J"; lon = 0 }
        $message = (Invoke-Captured { $row | Measure-GridCell sreag:4 }).Errors[0].ToString()
        $message | Should -BeLike '*2J*'
        $message.IndexOf([char] 27) | Should -Be -1
    }
}

Describe 'A table from a database' {
    BeforeAll {
        $table = New-Object Data.DataTable
        $null = $table.Columns.Add('Lat', [decimal]), $table.Columns.Add('Lon', [int]), $table.Columns.Add('v', [double])
        $null = $table.Rows.Add(42.5, -71, 2), $table.Rows.Add(42.5, -71, [DBNull]::Value), $table.Rows.Add(42.5, -71, 4)
    }

    It 'is read as a <_>' -ForEach 'DataTable', 'data reader' {
        $rows = $table
        if ($_ -eq 'data reader') { $rows = $table.CreateDataReader() }
        $cell = Measure-GridCell polar:5 -InputObject $rows -Property v
        $cell.CellNumber, $cell.Count, $cell.ValueCount, $cell.Average | Should -Be 45, 3, 2, 3
    }

    It 'can be binned on auto' {
        (Measure-GridCell auto -InputObject $table.CreateDataReader()).Count | Should -Be 3
    }
}

Describe 'Paths' {
    It 'are found, and written, as Tab completes them' {
        $null = New-File 'd[1].csv' $boston
        ConvertTo-CellNumber polar:5 "$TestDrive/d``[1``].csv" -OutFile "$TestDrive/out``[1``].csv"
        (Import-Csv -LiteralPath "$TestDrive/out[1].csv").CellNumber | Should -Be 45
    }

    It 'may be piped from Resolve-Path, or from a job' {
        $path = New-File piped.csv $boston
        (Resolve-Path $path | Measure-GridCell polar:5).CellNumber | Should -Be 45

        $serializer = [Management.Automation.PSSerializer]
        ($serializer::Deserialize($serializer::Serialize((Get-Item $path))) | Measure-GridCell polar:5).CellNumber | Should -Be 45
    }

    It 'are rows once they have been given a position' {
        $photo = Get-Item (New-File photo.jpg 'no table') | Add-Member @{ Latitude = 42.5; Longitude = -71 } -PassThru
        $row = $photo | ConvertTo-CellNumber polar:5
        $row.Name, $row.CellNumber | Should -Be photo.jpg, 45
    }
}

Describe '-Encoding' {
    It 'takes <_>, as Import-Csv does' -ForEach 'ascii', 'ansi', 'oem', 'utf7', 'utf8NoBOM', 'windows-1250', 1252 {
        (Measure-GridCell polar:5 (New-File plain.csv $boston) -Encoding $_).CellNumber | Should -Be 45
    }
}

Describe 'The progress bar' {
    It 'closes when the pipeline stops early' {
        $path = New-File long.csv ("lat,lon,note`n" + "1,2,$('x' * 1000)`n" * 6000)
        $run = Start-Pipeline "ConvertTo-CellNumber sreag:4 '$path' | ForEach-Object { if (++`$n % 2000 -eq 0) { Start-Sleep -Milliseconds 500 }; `$_ } | Select-Object -Skip 5000 -First 1"
        $null = $run.Shell.EndInvoke($run.Handle)
        $records = @($run.Shell.Streams.Progress | Where-Object Activity -NotLike 'Preparing*')
        $run.Shell.Dispose()
        $records.Count | Should -BeGreaterThan 1
        $records[-1].RecordType | Should -Be Completed
    }
}

Describe 'Tab' {
    BeforeAll {
        function Get-Completion($Line) { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText }
    }

    It 'completes <_> from the file on the command line' -ForEach '-Property', '-GroupBy', '-Distinct', '-LatitudeProperty' {
        Get-Completion "Measure-GridCell sreag:4 '$sample' $_ t" | Should -Be time, type
    }

    It 'quotes a column name that would be code' {
        $path = New-File odd.csv "lat,lon,`$(it's)`n1,2,3"
        Get-Completion "Measure-GridCell sreag:4 '$path' -Property " | Should -Be lat, lon, "'`$(it''s)'"
    }

    It 'completes -Encoding, -TimeZone and auto' {
        Get-Completion 'Measure-GridCell -Encoding utf8N' | Should -Be utf8NoBOM
        Get-Completion 'Measure-GridCell -TimeZone Loc' | Should -Be Local
        Get-Completion 'Measure-GridCell a' | Should -Be auto
    }
}
