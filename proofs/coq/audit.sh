#!/usr/bin/env bash
# Usage: audit.sh DIRECTORY FILE.v...
# Fail unless the compiled files in DIRECTORY assume nothing and pass Coq's separate checker.
set -euo pipefail
out=$1
shift
modules=("${@%.v}")

fail() {
    echo "audit: $1" >&2
    exit 1
}

theorems=$(grep -HoE '^(Theorem|Example) \w+' "$@" | sed -E 's/\.v:\w+ /./') || fail "no theorem"
{
    printf 'From Outerpaths Require %s.\n' "${modules[@]}"
    # One term that names them all is far quicker to search than each by itself.
    printf 'Definition all_theorems :=\n'
    printf '  let _ := @%s in\n' $theorems
    printf '  tt.\nPrint Assumptions all_theorems.\n'
} > "$out/Assumptions.v"
assumed=$(coqc -q -noglob -Q "$out" Outerpaths "$out/Assumptions.v")
[ "$assumed" = 'Closed under the global context' ] || fail "a theorem has assumptions: $assumed"
printf 'no assumptions: %s\n' $theorems

# The summary covers every lemma, used or not, and the parts of Coq's library that are loaded.
summary=$(coqchk -silent -o -Q "$out" Outerpaths "${modules[@]/#/Outerpaths.}" 2>&1) ||
    fail "coqchk failed: $summary"
for line in 'Theory: Set is predicative' 'Axioms: <none>' 'type-in-type: <none>' \
    'unsafe (co)fixpoints: <none>' 'positivity is assumed: <none>'; do
    grep -qF "$line" <<< "$summary" || fail "coqchk does not report \"$line\": $summary"
done
echo "coqchk: no axiom and no unchecked option in ${#modules[@]} files"
