# Builds the .deb, unpacks it outside the checkout, runs an installed example, and builds the consumer against it.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

cpack --config "$1/CPackConfig.cmake" -B .
depends=$(dpkg-deb --field rcrs_*.deb Depends)
for needed in libgmp10 libtbb12 libboost-dev; do grep -q $needed <<<"$depends"; done
dpkg-deb --extract rcrs_*.deb root

root/usr/bin/rcrs verify root/usr/share/rcrs/examples/petersen.txt >report
test "$(grep -c 57379304553/300102433400 report)" = 15

cmake -S root/usr/share/rcrs/examples/consumer -B consumer -DCMAKE_PREFIX_PATH="$scratch/root/usr"
cmake --build consumer
diff <(consumer/estimate) <(printf 'prune-greedy: 0.56\neven pace: 0.50\n')
consumer/even_pace_test
consumer/verify root/usr/share/rcrs/examples/petersen.txt >verdict
test "$(grep -c 172137913659/300102433400 verdict) $(tail -n 1 verdict)" = "15 HOLDS"
test "$(wc -l <root/usr/share/rcrs/examples/consumer/verify.cpp)" -le 20

# The man page has every command and its flags, and roff finds no fault in it.
MANWIDTH=120 man --warnings -l root/usr/share/man/man1/rcrs.1 >page 2>warnings
test ! -s warnings
for word in "RCRS VERIFY" "RCRS SEARCH" --no-padding --false-alarm; do grep -qe "$word" page; done
