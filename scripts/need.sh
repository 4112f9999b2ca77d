#!/bin/sh
# Usage: need.sh COMMAND...
# Installs the Debian packages of the commands and C libraries that are missing, or else names them.
# On a Mac it names the steps to take. It never installs Rust.
set -eu
system=$(uname -s)

package_of() {
    case $1 in
        cc) echo gcc libc6-dev ;;
        c++) echo g++ ;;
        aarch64-linux-gnu-gcc) echo gcc-aarch64-linux-gnu libc6-dev-arm64-cross ;;
        qemu-*-static) echo qemu-user-static ;;
        clang) echo clang libclang-rt-dev ;;
        coqc) echo coq ;;
        go) echo golang-go ;;
        gp) echo pari-gp ;;
        javac) echo default-jdk-headless ;;
        node) echo nodejs ;;
        ocamlopt) echo ocaml ;;
        pdflatex) echo texlive-latex-base texlive-latex-recommended ;;
        venv) echo python3-venv ;;
        *) echo "$1" ;;
    esac
}

step_on_a_mac() {
    case $1 in
        cc | c++ | make | git) echo "xcode-select --install" ;;
        # Some releases of Apple's tools lack it, and Homebrew keeps its own off the PATH.
        m4) echo "brew install m4 && export PATH=\"\$(brew --prefix m4)/bin:\$PATH\"" ;;
        # Apple's has no libFuzzer.
        clang) echo "brew install llvm && export PATH=\"\$(brew --prefix llvm)/bin:\$PATH\"" ;;
        coqc) echo "brew install coq" ;;
        gp) echo "brew install pari" ;;
        javac) echo "brew install --cask temurin" ;;
        libboost-dev) echo "brew install boost" ;;
        libssl-dev) echo "brew install openssl" ;;
        libtommath-dev) echo "brew install libtommath" ;;
        npm) echo "brew install node" ;;
        ocamlopt) echo "brew install ocaml" ;;
        pdflatex) echo "brew install --cask basictex" ;;
        python3 | venv) echo "brew install python" ;;
        *) echo "brew install $1" ;;
    esac
}

has_header() {
    echo "#include <$1>" | cc -E - >/dev/null 2>&1
}

is_present() {
    case $1 in
        # A Mac has stubs by these names even without the tools, and rustup has one for cargo.
        cargo | cc | c++ | git | m4 | make | python3) "$1" --version >/dev/null 2>&1 ;;
        # It may come without the runtime of its sanitizers.
        clang) echo 'int main(void) {}' | clang -fsanitize=address -xc - -o /dev/null 2>/dev/null ;;
        coqc) coqtop -q -batch -rfrom Coq ZArith >/dev/null 2>&1 ;;
        libboost-dev) has_header boost/version.hpp ;;
        libssl-dev) has_header openssl/bn.h ;;
        libtommath-dev) has_header tommath.h ;;
        venv) python3 -c 'import ensurepip' 2>/dev/null ;;
        *) command -v "$1" >/dev/null ;;
    esac
}

packages=
steps=
add_step() {
    case $steps in
        *"$1"*) ;;
        *) steps=$(printf '%s\n    %s' "$steps" "$1") ;;
    esac
}
for command in "$@"; do
    if is_present "$command"; then
        continue
    elif [ "$command" = cargo ]; then
        add_step "install Rust from https://rustup.rs, and open a new terminal"
    elif [ "$system" = Darwin ]; then
        step=$(step_on_a_mac "$command")
        case $step in
            brew*) is_present brew || add_step "install Homebrew from https://brew.sh" ;;
        esac
        add_step "$step"
    else
        packages="$packages $(package_of "$command")"
    fi
done
if [ -n "$steps" ]; then
    echo "error: some tools are missing. Please do this and try again:$steps" >&2
    exit 2
fi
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
