// Asks for huge pages under the program's large arrays. A big net is read at random, and with
// small pages nearly every read would also miss the TLB.
#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>
#include <new>

#ifndef __SANITIZE_ADDRESS__

void* operator new(std::size_t size) {
  constexpr std::uintptr_t kPage = 4096;
  constexpr std::size_t kLarge = 2 << 20;
  auto* block = static_cast<char*>(std::malloc(size == 0 ? 1 : size));
  if (block == nullptr) throw std::bad_alloc();
  if (size >= kLarge) {
    const std::size_t into_page = reinterpret_cast<std::uintptr_t>(block) % kPage;
    madvise(block - into_page, size + into_page, MADV_HUGEPAGE);
  }
  return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept {
  std::free(block);
}

#endif
