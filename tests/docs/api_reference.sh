# Doxygen builds the reference without a warning. It has each command's call with its comment, and no private name.
set -euo pipefail
RCRS_BINARY_DIR=$(mktemp -d)
export RCRS_BINARY_DIR
trap 'rm -rf "$RCRS_BINARY_DIR"' EXIT
doxygen docs/Doxyfile
cd "$RCRS_BINARY_DIR/api"

for name in verify search conform hardness generate check_certificate pruned_greedy padded ArrivalScheme; do
  grep -q ">$name<" namespacercrs.html
done
grep -q "together they prove the upper bound" structrcrs_1_1OptimalSelection.html
grep -q "The exact probability that a scheme selects each edge" selection_8hpp.html
test -z "$(find . -name '*1_1detail*')"
