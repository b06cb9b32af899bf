# Builds the wheel, installs it in a fresh environment outside the checkout, and runs a program there.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset PYTHONPATH

cmake --build "$1" --target wheel
"$2" -m venv bare
bare/bin/pip install --quiet --no-index "$1"/wheel/*.whl
package=$(echo bare/lib/python*/site-packages/rcrs)
test -f "$package/py.typed" -a -f "$package/_core.pyi" -a -f "$package/_options.py"

# It needs no other Python package, and exactly the shared libraries that the manual names.
bare/bin/python -c 'import importlib.util, rcrs
assert importlib.util.find_spec("networkx") is None and importlib.util.find_spec("numpy") is None
assert str(rcrs.exact([("a", "b", 1)]).min_ratio) == "3/5"'
diff <(readelf --dynamic "$package"/_core.*.so | grep -oP 'NEEDED.*\[\Klib[^]]*' | grep -vE '^lib(c|m|gcc_s)\.' | sort) \
  <(grep -oP '`\Klib\w+\.so[.0-9]*' "$here/../../docs/install.md" | sort)

"$2" -m venv --system-site-packages with-networkx
with-networkx/bin/pip install --quiet --no-index "$1"/wheel/*.whl
cp "$here/example.py" "$here/../../docs/examples/pool.wmd" .
with-networkx/bin/python example.py
