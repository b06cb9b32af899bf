// A library that is loaded before GMP, to plant a bug in the program.
#include <dlfcn.h>
#include <gmp.h>

#include <cstdlib>
#include <stdexcept>

// A long fraction becomes half the double that it should.
double mpq_get_d(mpq_srcptr number) {
  return reinterpret_cast<decltype(&mpq_get_d)>(dlsym(RTLD_NEXT, "__gmpq_get_d"))(number) / 2;
}

// On request, an invariant seems to break as well.
void mpq_mul(mpq_ptr product, mpq_srcptr left, mpq_srcptr right) {
  if (std::getenv("BREAK_AN_INVARIANT") != nullptr) throw std::logic_error("a planted bug");
  reinterpret_cast<decltype(&mpq_mul)>(dlsym(RTLD_NEXT, "__gmpq_mul"))(product, left, right);
}
