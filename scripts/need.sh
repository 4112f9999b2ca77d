#!/bin/sh
# Usage: need.sh COMMAND...
# Installs the Debian packages of the commands and C libraries that are missing, or else names them.
set -eu

package_of() {
    case $1 in
        cc) echo gcc libc6-dev ;;
        c++) echo g++ ;;
        coqc) echo coq ;;
        gp) echo pari-gp ;;
        javac) echo default-jdk-headless ;;
        node) echo nodejs ;;
        ocamlopt) echo ocaml ;;
        pdflatex) echo texlive-latex-base texlive-latex-recommended ;;
        venv) echo python3-venv ;;
        *) echo "$1" ;;
    esac
}

has_header() {
    echo "#include <$1>" | cc -E - >/dev/null 2>&1
}

is_present() {
    case $1 in
        coqc) coqtop -q -batch -rfrom Coq ZArith >/dev/null 2>&1 ;;
        libssl-dev) has_header openssl/bn.h ;;
        libtommath-dev) has_header tommath.h ;;
        venv) python3 -c 'import ensurepip' 2>/dev/null ;;
        *) command -v "$1" >/dev/null ;;
    esac
}

packages=
for command in "$@"; do
    is_present "$command" || packages="$packages $(package_of "$command")"
done
[ -n "$packages" ] || exit 0

give_up() {
    echo "error: please install these packages (Debian's names) and try again:$packages" >&2
    exit 2
}

command -v apt-get >/dev/null || give_up
as_root=
if [ "$(id -u)" != 0 ]; then
    command -v sudo >/dev/null || give_up
    # Without a terminal, sudo cannot ask for a password.
    if [ -t 0 ]; then as_root=sudo; else as_root="sudo -n"; fi
fi

echo "Installing with apt-get, since this step needs them:$packages" >&2
# One unreachable source fails the update, while the packages may be found all the same.
$as_root apt-get update -qq >&2 || true
# Where Coq's standard library is a package of its own, coq may come without it.
case "$packages " in
    *" coq "*) if apt-cache show libcoq-stdlib 2>/dev/null | grep -q '^Package:'; then
        packages="$packages libcoq-stdlib"
    fi ;;
esac
# shellcheck disable=SC2086 # one word for each package
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends $packages >&2 || give_up
