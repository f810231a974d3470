# The same table gives the same answer, whatever its source. Sources.ps1 lists the sources, and Questions.ps1 the questions.

BeforeDiscovery {
    . $PSScriptRoot/Questions.ps1
    . $PSScriptRoot/Sources.ps1
}

BeforeAll {
    . $PSScriptRoot/../Pester/Helpers.ps1
    . $PSScriptRoot/Questions.ps1
    . $PSScriptRoot/Sources.ps1

    $rightAnswers = @{}
}

Describe '<source.Name>' -ForEach ($sources | ForEach-Object { @{ source = $_ } }) {
    BeforeAll { $engine = $source.Dialect ? (Open-Engine $source.Dialect) : $null }

    AfterAll { Close-Engine $engine }

    Context '<table>' -ForEach ($tableNames | ForEach-Object { @{ table = $_ } }) {
        BeforeAll {
            if (-not $source.Lacks.$table) {
                $command = $source.File ? (Use-File $tables/$table/$($source.File)) : (& $source.Command)
            }
        }

        AfterEach { ${script:reader}?.Dispose() }

        It 'answers <question.Options>' -ForEach ($questionsOf[$table] | ForEach-Object { @{ question = $_ } }) {
            $lacked = @($table) + $question.Columns | Where-Object { $source.Lacks.$_ } | Select-Object -First 1
            if ($lacked) {
                Set-ItResult -Skipped -Because "it cannot hold '$lacked': $($source.Lacks.$lacked)"
                return
            }

            $run = Invoke-Captured ([scriptblock]::Create("$command -Grid latlon:90 $($question.Options)"))
            if ($question.Fails) {
                $run.Output | Should -BeNullOrEmpty
                $run.Errors.FullyQualifiedErrorId -replace ',.*' | Select-Object -Unique | Should -Be $question.Fails
                return
            }

            $right = $rightAnswers["$table $($question.Options)"] ??= @(Get-RightAnswer $table $question)
            $right | Should -Not -BeNullOrEmpty
            $run.Errors | Should -BeNullOrEmpty
            Format-Answer $run.Output $question | Should -BeExactly $right
            $run.Warnings -notmatch 'got no cell: \d+ with no readable time\.$' | Should -BeNullOrEmpty
        }
    }
}

Describe 'The suite' {
    It 'has a source for each stored file' {
        $stored = (Get-ChildItem $tables/labels -Exclude *.dbf, *.shx, *.prj, *.cpg).Name
        $sources.File | Where-Object { $_ } | Sort-Object | Should -Be ($stored | Sort-Object)
    }
}
