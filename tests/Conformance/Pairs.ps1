# Chooses cases so that every two choices of different features meet in one of them.

function Get-Pair($Features) {
    $names = @($Features.Keys)
    for ($first = 0; $first -lt $names.Count; $first++) {
        for ($second = $first + 1; $second -lt $names.Count; $second++) {
            foreach ($one in $Features[$names[$first]].Keys) {
                foreach ($other in $Features[$names[$second]].Keys) { @{ $names[$first] = $one; $names[$second] = $other } }
            }
        }
    }
}

function Get-PairKey($Feature, $Choice, $OtherFeature, $OtherChoice) {
    $Feature -lt $OtherFeature ? "$Feature=$Choice, $OtherFeature=$OtherChoice" : "$OtherFeature=$OtherChoice, $Feature=$Choice"
}

function Get-KeyOfPair($Pair) {
    $one, $other = @($Pair.Keys)
    Get-PairKey $one $Pair[$one] $other $Pair[$other]
}

function Find-Refusal($Pair, $Refusals) {
    $one, $other = @($Pair.Keys)
    $Refusals.Where({ $_[$one] -and $_[$other] -and $Pair[$one] -match $_[$one] -and $Pair[$other] -match $_[$other] }, 'First').Id
}

# A refused pair would hide the others in its case, so it gets a case of its own, with the first choice of all else.
function Get-PairwiseCase($Features, $Refusals) {
    $random = [Random]::new(1992)
    $refused = @{}
    $unmet = [ordered] @{}
    foreach ($pair in Get-Pair $Features) {
        if ($id = Find-Refusal $pair $Refusals) {
            $refused[(Get-KeyOfPair $pair)] = $true
            $case = @{ Refusal = $id }
            $Features.Keys | ForEach-Object { $case[$_] = $pair[$_] ?? @($Features[$_].Keys)[0] }
            $case
        }
        else {
            $unmet[(Get-KeyOfPair $pair)] = $pair
        }
    }

    # Each case starts from a pair that has not met, and adds the choices that meet the most others.
    while ($unmet.Count) {
        $case = $unmet[0].Clone()
        $unmet.RemoveAt(0)
        foreach ($feature in $Features.Keys.Where({ -not $case.ContainsKey($_) })) {
            $best = @{ Score = -1 }
            foreach ($choice in $Features[$feature].Keys) {
                $keys = foreach ($chosen in $case.GetEnumerator()) { Get-PairKey $feature $choice $chosen.Key $chosen.Value }
                $score = $random.NextDouble()
                foreach ($key in $keys) { $score += $refused[$key] ? -100 : [int] $unmet.Contains($key) }
                if ($score -gt $best.Score) { $best = @{ Score = $score; Choice = $choice; Met = $keys } }
            }

            $case[$feature] = $best.Choice
            $best.Met.ForEach({ $unmet.Remove($_) })
        }

        $case
    }
}
