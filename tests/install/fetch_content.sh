# Builds the consumer with FetchContent, as on a machine that lacks CGAL, RapidCheck and GoogleTest.
set -euo pipefail
source=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# A repository of the working tree, which need not be committed, or a clone at all.
mkdir rcrs
cp -r "$source"/{CITATION.cff,CMakeLists.txt,reference,exact,properties,front,tests} rcrs
git -C rcrs init -q -b main
git -C rcrs add .
git -C rcrs -c user.name=test -c user.email=test -c commit.gpgsign=false commit -q -m snapshot

mkdir -p absent/CGAL
echo '#error "rcrs::reference must not use CGAL or RapidCheck"' | tee absent/CGAL/QP_functions.h >absent/rapidcheck.h
cmake -S "$source/docs/examples/consumer" -B consumer -DRCRS_GIT="file://$scratch/rcrs" \
  -DCMAKE_CXX_FLAGS="-I$scratch/absent" -DCMAKE_DISABLE_FIND_PACKAGE_{rapidcheck,GTest}=ON
cmake --build consumer
diff <(consumer/estimate) <(printf 'prune-greedy: 0.56\neven pace: 0.50\n')
test ! -e consumer/_deps/rcrs-build/tests
