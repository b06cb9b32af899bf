// On a graph of 5 million edges, what this file does halves the time of `rcrs simulate --trials 1`.
#include "front/program/memory.hpp"

#include <gmp.h>
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <new>
#include <span>

#include "front/program/console.hpp"
#include "front/system/files.hpp"

namespace rcrs::front {
namespace {

constexpr std::size_t large_block = 4U << 20U;

/// Small pages cost a fault each, and nearly every access to a large array misses the processor's table of
/// them.
void ask_for_huge_pages(void* memory, std::size_t size) {
  madvise(static_cast<char*>(memory) - reinterpret_cast<std::uintptr_t>(memory) % getpagesize(), size,
          MADV_HUGEPAGE);
}

[[maybe_unused]] void* ready_for_use(void* memory, std::size_t size) {
  if (memory == nullptr) throw std::bad_alloc();
  if (size >= large_block) ask_for_huge_pages(memory, size);
  return memory;
}

/// GMP cannot survive an exception, so a failed allocation ends the program where it happens.
void* unless_out_of_memory(void* memory) {
  if (memory != nullptr) return memory;
  constexpr std::string_view message = "rcrs: out of memory; use a smaller instance or shorter numbers\n";
  clear_progress();
  discard_unfinished_file();
  [[maybe_unused]] const auto written = write(STDERR_FILENO, message.data(), message.size());
  _exit(static_cast<int>(ExitStatus::bad_input));
}

/// A short fraction has two limbs, and malloc would give each four times its size. Each thread has its own
/// pool, which is never returned to the system.
class LimbPool {
 public:
  void* take() {
    if (freed_ != nullptr) return std::exchange(freed_, freed_->next);
    if (fresh_.empty()) {
      void* block = mmap(nullptr, large_block, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
      fresh_ = {static_cast<Limb*>(unless_out_of_memory(block == MAP_FAILED ? nullptr : block)),
                large_block / sizeof(Limb)};
      if (std::exchange(has_grown_, true)) ask_for_huge_pages(block, large_block);
    }
    return std::exchange(fresh_, fresh_.subspan(1)).data();
  }
  void give_back(void* limb) { freed_ = new (limb) Limb{freed_}; }

 private:
  struct Limb {
    Limb* next;
  };
  static_assert(sizeof(Limb) == sizeof(mp_limb_t));
  Limb* freed_ = nullptr;
  std::span<Limb> fresh_;
  bool has_grown_ = false;
};
thread_local LimbPool limbs;

void* allocate_for_gmp(std::size_t size) {
  return size == sizeof(mp_limb_t) ? limbs.take() : unless_out_of_memory(std::malloc(size));
}

void free_for_gmp(void* memory, std::size_t size) {
  if (size == sizeof(mp_limb_t)) return limbs.give_back(memory);
  std::free(memory);
}

void* resize_for_gmp(void* old, std::size_t old_size, std::size_t size) {
  if (old_size != sizeof(mp_limb_t) && size != sizeof(mp_limb_t))
    return unless_out_of_memory(std::realloc(old, size));
  void* memory = std::memcpy(allocate_for_gmp(size), old, std::min(old_size, size));
  free_for_gmp(old, old_size);
  return memory;
}

}  // namespace

void set_up_memory() { mp_set_memory_functions(allocate_for_gmp, resize_for_gmp, free_for_gmp); }

void reuse_freed_memory() {
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
}

}  // namespace rcrs::front

#ifndef __SANITIZE_ADDRESS__  // The sanitizer needs its own operators.
void* operator new(std::size_t size) {
  return rcrs::front::ready_for_use(std::malloc(std::max<std::size_t>(size, 1)), size);
}

void* operator new(std::size_t size, std::align_val_t alignment) {
  const auto step = static_cast<std::size_t>(alignment);
  return rcrs::front::ready_for_use(std::aligned_alloc(step, (size / step + 1) * step), size);
}

void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }
void operator delete(void* memory, std::align_val_t) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t, std::align_val_t) noexcept { std::free(memory); }
#endif
