# ./run waits while apt's lock is held, says so, and then goes on. Stand-ins play apt, CMake and the program.
set -euo pipefail
source=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir bin build
cp "$source/run" .

stand_in() { printf '#!/bin/bash\n%s\n' "$2" >"$1" && chmod +x "$1"; }
for tool in dpkg-query cmake sleep; do stand_in bin/$tool true; done
stand_in bin/sudo 'exec "$@"'
stand_in build/rcrs 'echo ran'
stand_in bin/apt-get 'echo "$2" >>calls; (($(grep -c "$2" calls) > 2)) && exit
echo "E: Could not get lock /var/lib/dpkg/lock-frontend. It is held by process 1 (apt)" >&2; exit 100'

test "$(PATH=$scratch/bin:$PATH ./run 2>errors)" = ran
grep -q "waiting for another process to release apt's lock" errors
test "$(tr '\n' ' ' <calls)" = "update update update install install install "

# Any other failure of apt is reported at once.
stand_in bin/apt-get 'echo "E: Unable to locate package" >&2; exit 100'
PATH=$scratch/bin:$PATH ./run 2>errors && exit 1
grep -q "Unable to locate package" errors
test "$(grep -c waiting errors)" = 0
