# shellcheck shell=bash
# Sourced by scripts/run, scripts/test and .ci/run, once they have set $root to the checkout.

venv=$root/.venv
# pip is told to compile nothing, which is quicker; Python must then keep what it does compile.
unset PYTHONDONTWRITEBYTECODE

# prepare [EXTRAS]: make .venv hold this checkout, compiled, with these extras (such as test,dev).
prepare() {
    local extras=${1:-}
    _is_ready "$extras" && return
    # Standard input and output belong to the command that follows.
    _set_up "$extras" </dev/null >&2 9<"$root"
}

_fail() {
    echo "zh-segmenter: $*" >&2
    exit 1
}

# One line for each file that the build reads: checksum, size and name.
_build_inputs() {
    (
        cd "$root" &&
            find setup.cfg setup.py pyproject.toml segmenter -type f \
                \( ! -path 'segmenter/*' -o -name '*.pyx' -o -name '*.px[di]' -o -name '*.h' \) \
                -exec cksum {} + | LC_ALL=C sort -k3
    )
}

# The path counts because an editable install names it; the modules, because `git clean` and
# its like remove them.
_state() {
    echo "$root"
    _build_inputs
    (cd "$root" && find segmenter -name '*.so' | LC_ALL=C sort)
}

_is_ready() {
    local extra
    [[ -x $venv/bin/python && -x $venv/bin/segmenter && -f $venv/ready/state ]] || return 1
    for extra in ${1//,/ }; do
        [[ -f $venv/ready/extra-$extra ]] || return 1
    done
    [[ $(<"$venv/ready/state") == "$(_state)" ]]
}

_is_recent() {
    "$1" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null
}

_find_python() {
    local candidate
    if [[ -n ${PYTHON:-} ]]; then
        _is_recent "$PYTHON" || _fail "PYTHON=$PYTHON is not Python 3.11 or later; set it to one"
        echo "$PYTHON"
        return
    fi
    for candidate in python3 python python3.{14,13,12,11}; do
        if _is_recent "$candidate"; then
            echo "$candidate"
            return
        fi
    done
    _fail "Python 3.11 or later is needed; install it, or set PYTHON to its path"
}

_check_compiler() {
    local compiler headers
    compiler=${CC:-$("$1" -c 'import sysconfig; print(sysconfig.get_config_var("CC") or "cc")')}
    $compiler --version >/dev/null 2>&1 ||
        _fail "a C compiler is needed, and '$compiler' does not run; install one" \
            "(Debian: apt-get install build-essential; macOS: xcode-select --install) or set CC"
    headers=$("$1" -c 'import sysconfig; print(sysconfig.get_path("include"))')
    [[ -f $headers/Python.h ]] ||
        _fail "Python.h is not in $headers; install Python's headers (Debian: python3-dev)"
}

# Runs a step, and shows what it printed only if it fails.
_step() {
    local what=$1 output
    shift
    echo "zh-segmenter: $what"
    if ! output=$("$@" 2>&1); then
        echo "$output"
        _fail "failed while $what; see above"
    fi
}

_pip_install() {
    "$venv/bin/python" -m pip install --disable-pip-version-check --no-compile "$@"
}

_install_build_tools() {
    local tools
    tools=$("$venv/bin/python" -c '
import sys, tomllib
with open(sys.argv[1], "rb") as settings:
    print(*tomllib.load(settings)["build-system"]["requires"], sep="\n")' "$root/pyproject.toml")
    [[ -f $venv/ready/tools && $(<"$venv/ready/tools") == "$tools" ]] && return
    echo "$tools" >"$venv/ready/tools.txt"
    _step "installing the build tools" _pip_install -r "$venv/ready/tools.txt"
    mv "$venv/ready/tools.txt" "$venv/ready/tools"
}

# The compilers go by dates, which miss a file that was put back with an old one.
_touch_changed_inputs() {
    local name
    [[ -f $venv/ready/state ]] || return 0
    _build_inputs | { grep -vxFf "$venv/ready/state" || true; } | while read -r _ _ name; do
        touch "$root/$name"
        # Its flags and directives bear on every kernel.
        [[ $name != setup.py ]] || find "$root/segmenter" -name '*.pyx' -exec touch {} +
    done
}

# A module whose source is gone would still be imported, even ahead of a .py of its name.
_remove_orphans() {
    local module name
    find "$root/segmenter" -name '*.so' ! -name '_cython_support.*' | while IFS= read -r module; do
        name=${module##*/}
        [[ -f ${module%/*}/${name%%.*}.pyx ]] || rm "$module"
    done
}

_set_up() {
    local extras=$1 python=$venv/bin/python extra inputs
    _is_recent "$python" || python=$(_find_python) || exit
    # Both ends of a pipe may get here at once. The lock lasts until descriptor 9 is closed.
    "$python" -c 'import fcntl; fcntl.flock(9, fcntl.LOCK_EX)' 2>/dev/null || true
    _is_ready "$extras" && return
    _check_compiler "$python"

    if [[ $python != "$venv/bin/python" ]]; then
        [[ ! -x $venv/bin/python ]] || _fail "$venv does not hold Python 3.11 or later; remove it"
        "$python" -c 'import ensurepip' 2>/dev/null ||
            _fail "$python cannot make a virtual environment (Debian: apt-get install python3-venv)"
        # Whatever is here belongs to an interpreter that is gone.
        rm -rf "$venv/ready" "$venv"/bin/python*
        _step "creating $venv" "$python" -m venv --without-pip "$venv"
    fi
    "$venv/bin/python" -c 'import pip' 2>/dev/null ||
        _step "installing pip" "$venv/bin/python" -m ensurepip --default-pip
    mkdir -p "$venv/ready"
    _install_build_tools
    _touch_changed_inputs
    _remove_orphans

    inputs=$(_build_inputs)
    if ! grep -qsxF "$(grep ' setup.cfg$' <<<"$inputs")" "$venv/ready/state"; then
        rm -f "$venv"/ready/extra-*
    fi
    # Spoilt, not removed: if the build fails, the old checksums still show what has changed.
    [[ ! -f $venv/ready/state ]] || echo unfinished >>"$venv/ready/state"
    _step "compiling and installing${extras:+ with $extras} (slow only the first time)" \
        _pip_install --no-build-isolation --editable "$root${extras:+[$extras]}"
    _step "loading each command once" "$venv/bin/segmenter" --help
    "$venv/bin/python" -m compileall -qq "$root/segmenter" "$root/sighan_eval" "$root/zh_textio" || true
    for extra in ${extras//,/ }; do
        touch "$venv/ready/extra-$extra"
    done
    # A file edited during the build is left for the next run to notice.
    if [[ $inputs == "$(_build_inputs)" ]]; then
        _state >"$venv/ready/state"
    fi
}
