#!/usr/bin/env bash
# Usage: audit.sh DIRECTORY
# Fail unless every .v file below the current folder is compiled in DIRECTORY, assumes nothing and
# passes Coq's separate checker. The audit finds the files itself, so the build cannot hide one.
set -euo pipefail
out=$1

fail() {
    echo "audit: $1" >&2
    exit 1
}

mapfile -t sources < <(find -L . -name '*.v' -printf '%P\n' | sort)
[ "${#sources[@]}" -gt 0 ] || fail "no .v file"
modules=()
for source in "${sources[@]}"; do
    [ -f "$out/${source}o" ] || fail "$source is not compiled"
    name=${source%.v}
    modules+=("Outerpaths.${name//\//.}")
done

theorems=$(grep -HoE '^(Theorem|Example) \w+' "${sources[@]}" | sed -E 's,\.v:\w+ ,.,; s,/,.,g') ||
    fail "no theorem"
{
    printf 'Require %s.\n' "${modules[@]}"
    # One term that names them all is far quicker to search than each by itself.
    printf 'Definition all_theorems :=\n'
    printf '  let _ := @%s in\n' $theorems
    printf '  tt.\nPrint Assumptions all_theorems.\n'
} > "$out/Assumptions.v"
assumed=$(coqc -q -noglob -Q "$out" Outerpaths "$out/Assumptions.v")
[ "$assumed" = 'Closed under the global context' ] || fail "a theorem has assumptions: $assumed"
printf 'no assumptions: %s\n' $theorems

# The summary covers every lemma, used or not, and the parts of Coq's library that are loaded.
summary=$(coqchk -silent -o -Q "$out" Outerpaths "${modules[@]}" 2>&1) ||
    fail "coqchk failed: $summary"
for line in 'Theory: Set is predicative' 'Axioms: <none>' 'type-in-type: <none>' \
    'unsafe (co)fixpoints: <none>' 'positivity is assumed: <none>'; do
    grep -qF "$line" <<< "$summary" || fail "coqchk does not report \"$line\": $summary"
done
echo "coqchk: no axiom and no unchecked option in ${#modules[@]} files"
