#!/usr/bin/env bash
# Measures `pellcheck stress` on published releases that have known faults.
#
#   scripts/old_releases.sh [PATTERN]           test the rows of old_releases.tsv that match
#   scripts/old_releases.sh build NAME VERSION  build one outside program and print its path
#
# NAME is a crate, or a package on npm or PyPI, that has an adapter, and VERSION may be `latest`.
#
# Each faulty release must give the row's finding within the time, and the release that fixed
# it must not, though it may have other faults. The result is a Markdown table, and exit code 1
# if a row fails. A run tests only the row's operation, unless its last column says `all`.
#
# Needs cargo, npm, pip, jq and their registries. Settings, from the environment:
#   PELLCHECK  the binary to measure (default: a release build of this checkout)
#   WORK       where programs and findings go (default: ~/.cache/pellcheck/old-releases)
#   SEED, SECONDS_EACH  passed to `stress` (default: 1 and 20)
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
work=${WORK:-${XDG_CACHE_HOME:-$HOME/.cache}/pellcheck/old-releases}

# The folder in which these sources of an adapter, as they are now, meet one release.
home_of() {
    local name=$1 version=$2 sum
    shift 2
    sum=$(find "$@" -type f -print0 | LC_ALL=C sort -z | xargs -0 cat | cksum)
    echo "$work/releases/$name-$version-${sum%% *}"
}

# Such as bn.mjs for bn.js, and noble-curves.mjs for @noble/curves.
script_of() {
    echo "${1%.js}.mjs" | tr -d @ | tr / -
}

build_npm() {
    local package=$1 version=$2 home
    if [[ $version == latest ]]; then
        version=$(npm view "$package" version) || return 2
    fi
    local script
    script=$(script_of "$package")
    local sources=("$root/adapters/js/serve.mjs" "$root/adapters/js/$script")
    home=$(home_of "$script" "$version" "${sources[@]}")
    if [[ ! -x $home/adapter ]]; then
        mkdir -p "$home"
        cp "${sources[@]}" "$home"
        npm install --loglevel=error --prefix "$home" --ignore-scripts --no-audit --no-fund \
            "$package@$version" >&2 || return 2
        # shellcheck disable=SC2016 # expanded when the launcher runs
        printf '#!/bin/sh\nexec node "$(dirname "$0")/%s" "$@"\n' "$script" >"$home/adapter"
        chmod +x "$home/adapter"
    fi
    echo "$home/adapter"
}

build_pypi() {
    local package=$1 version=$2 script=${1//-/_}.py home
    if [[ $version == latest ]]; then
        version=$(python3 -m pip index versions "$package" | sed -n '1s/.*(\(.*\))/\1/p') || return 2
    fi
    local sources=("$root/adapters/pellcheck.py" "$root/adapters/pypi/$script")
    # A wheel may suit only one release of Python.
    home=$(home_of "$package" "$version-$(python3 --version | tr -d ' ')" "${sources[@]}")
    if [[ ! -x $home/adapter ]]; then
        mkdir -p "$home"
        python3 -m pip install --quiet --disable-pip-version-check --only-binary :all: --upgrade \
            --target "$home" "$package==$version" >&2 || return 2
        cp "${sources[@]}" "$home"
        # shellcheck disable=SC2016 # expanded when the launcher runs
        printf '#!/bin/sh\nexec python3 "$(dirname "$0")/%s" "$@"\n' "$script" >"$home/adapter"
        chmod +x "$home/adapter"
    fi
    echo "$home/adapter"
}

# The crate and those that its adapter needs beside it, between commas. Nothing if it has no adapter.
features_of() {
    sed -n "s/^required-features = \[\(\"$1\".*\)\]/\1/p" "$root/adapters/rust/Cargo.toml" | tr -d '" '
}

build_crate() {
    local crate=$1 version=$2 package=$root/adapters/rust home features
    features=$(features_of "$crate")
    if [[ $version == latest ]]; then
        # Inside a package, Cargo would answer with the version in its lock file.
        version=$(cd / && cargo info --quiet --color never "$crate" | awk '/^version:/ { print $2 }') ||
            return 2
    fi
    home=$(home_of "$crate" "$version" "$package"/{Cargo.toml,build.rs,src} "$root"/{src,tester/lib.rs})
    if [[ ! -x $home/adapter ]]; then
        mkdir -p "$home"
        cp -r "$package"/{build.rs,src} "$home"
        # Another library might bring in a second release of this one.
        awk -v features=",$features," '!/optional = true/ || index(features, "," $1 ",")' "$package/Cargo.toml" |
            sed 's|"../../tester"|"../../pellcheck/tester"|' >"$home/Cargo.toml"
        ln -sfn "$root" "$work/pellcheck"
        (
            cd "$home" &&
                # Unlike a version requirement, --precise accepts a yanked release.
                cargo update --quiet "$crate" --precise "$version" &&
                cargo build --quiet --release --features "$features" --bin "$crate" \
                    --target-dir "$work/target"
        ) >&2 || return 2
        cp "$work/target/release/$crate" "$home/adapter"
    fi
    echo "$home/adapter"
}

build() {
    if [[ -f $root/adapters/js/$(script_of "$1") ]]; then
        build_npm "$@"
    elif [[ -f $root/adapters/pypi/${1//-/_}.py ]]; then
        build_pypi "$@"
    elif [[ -n $(features_of "$1") ]]; then
        build_crate "$@"
    else
        echo "error: adapters/js, adapters/pypi and adapters/rust have no adapter for $1" >&2
        return 2
    fi
}

# Prints the seconds to the first finding for which the jq condition holds, or nothing.
# With no operations named, all are tested.
first_finding() {
    local name=$1 version=$2 operations=$3 condition=$4 arguments=$5 program report status=0
    program=$(build "$name" "$version") || return 2
    report=$("$PELLCHECK" stress --external "$(printf %q "$program") $arguments" \
        ${operations:+--ops "$operations"} --seconds "${SECONDS_EACH:-20}" --seed "${SEED:-1}" \
        --findings "$work/findings" --format json </dev/null) || status=$?
    ((status == 0 || status == 3)) || return 2
    jq "[.findings[] | select($condition) | .seconds] | min // empty" <<<"$report"
}

if [[ ${1:-} == build ]]; then
    build "${2:?which crate or package?}" "${3:?which version?}"
    exit
fi

if [[ -z ${PELLCHECK:-} ]]; then
    cargo build --quiet --release --manifest-path "$root/Cargo.toml" --target-dir "$root/target"
    PELLCHECK=$root/target/release/pellcheck
fi

failed=0
echo '| Release | Operation | Fault | First finding | Fixed release |'
echo '|---|---|---|---|---|'
while IFS=$'\t' read -r name faulty fixed operation fault condition arguments scope; do
    [[ $arguments != - ]] || arguments=
    operations=$operation
    [[ $scope != all ]] || operations=
    seconds=$(first_finding "$name" "$faulty" "$operations" "$condition" "$arguments")
    found=MISSED
    if [[ -n $seconds ]]; then found=$(LC_ALL=C printf '%.2f s' "$seconds"); else failed=1; fi
    after='none yet'
    if [[ $fixed != - ]]; then
        seconds=$(first_finding "$name" "$fixed" "$operations" "$condition" "$arguments")
        after="$fixed: silent"
        if [[ -n $seconds ]]; then after="$fixed: STILL FOUND" failed=1; fi
    fi
    echo "| $name $faulty | \`$operation\` | $fault | $found | $after |"
done < <(grep -v '^#' "$root/scripts/old_releases.tsv" | grep -E -- "${1:-.}")
exit "$failed"
