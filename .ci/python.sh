# shellcheck shell=bash
# Source this file from the root of the repository, after cross.sh. `install_python` then puts the
# packages of requirements.txt in a virtual environment, whose programs are in "$python/bin".

python=$PWD/target/python

install_python() {
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
    [[ -x $python/bin/pip ]] || python3 -m venv "$python"
    "$python/bin/pip" install --quiet --disable-pip-version-check --requirement .ci/requirements.txt
}
