#!/bin/sh
# Proves in Coq the claim of the exported certificate on standard input:
#
#   pellcheck export cert.yaml | backends/coq/prove.sh
#
# Prints the theorem and exits 0, or names the step that fails and exits 1. Exits 2 if Coq
# reaches no verdict. TIME_LIMIT is in seconds, and takes effect where `timeout` is installed.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 2' HUP INT TERM

give_up() {
    echo "error: $1" >&2
    exit 2
}

limit=${TIME_LIMIT:-300}
if command -v timeout >/dev/null; then
    limited() { timeout --foreground "$limit" "$@"; }
    # A short limit may run out even here, which is status 124.
    limited true || [ $? = 124 ] || give_up "timeout does not run with TIME_LIMIT=$limit"
else
    echo "warning: timeout is not installed, so Coq runs without a time limit" >&2
    limited() { "$@"; }
fi

# Leaves Coq's output in $work. The time limit is no fault of the input, so it is told apart.
compile() {
    status=0
    limited coqc -q -Q "$here/theories" Pellcheck -Q "$work" Input "$work/$1.v" \
        >"$work/output" 2>"$work/errors" || status=$?
    [ "$status" != 124 ] || give_up "Coq passed the time limit of $limit s"
    return "$status"
}

if [ $# -gt 0 ] || [ -t 0 ]; then
    give_up "usage: pellcheck export CERT | $0"
fi
cat >"$work/Exported.v"
[ -s "$work/Exported.v" ] || give_up "standard input is empty"

cat >"$work/Verdict.v" <<'COQ'
From Input Require Exported.
From Pellcheck Require Import Checker.

Lemma accepted : first_failure Exported.exported = None.
Proof.
  vm_compute.
  lazymatch goal with |- Some ?step = None => idtac "rejected at" step; fail | _ => reflexivity end.
Qed.

Definition number := Eval vm_compute in cert_d Exported.exported.
Definition claimed := Eval vm_compute in cert_claim Exported.exported.

Theorem certified :
  ltac:(let claim := eval unfold number, claimed in (claim_holds number claimed) in exact claim).
Proof. apply (check_sound Exported.exported). unfold check. now rewrite accepted. Qed.

Check certified.
Print Assumptions certified.
COQ

command -v coqc >/dev/null || give_up "Coq is not installed; 'make proof' installs it"
make -s -C "$here" checker >&2 || give_up "cannot build the checker"
if ! compile Exported; then
    cat "$work/errors" >&2
    give_up "Coq cannot read the input: it is too large, or no export"
elif compile Verdict; then
    cat "$work/output"
    grep -qx 'Closed under the global context' "$work/output" || give_up "the proof has assumptions"
elif grep '^rejected at' "$work/output"; then
    exit 1
else
    cat "$work/errors" >&2
    give_up "Coq stopped without a verdict"
fi
