#include "server/support/allocation_meter.h"

#include <malloc.h>

#include <algorithm>
#include <cstdlib>
#include <exception>
#include <new>
#include <pugixml.hpp>

namespace nestd {
namespace {

constexpr size_t kBlockHeader = sizeof(size_t);
constexpr size_t kBeyondAnyMemory = size_t{1} << 60;

constinit thread_local AllocationMeter* meter = nullptr;

void* Allocate(size_t size) noexcept {
  // Asked first, so that a block past the allowance is never touched.
  if (meter != nullptr && !meter->Take(std::min(size, kBeyondAnyMemory))) return nullptr;
  void* const block = std::malloc(std::max<size_t>(size, 1));
  if (meter != nullptr && block != nullptr) {
    meter->GiveBack(static_cast<int64_t>(size - malloc_usable_size(block) - kBlockHeader));
  }
  return block;
}

void* AllocateOrThrow(size_t size) {
  void* const block = Allocate(size);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void Free(void* block) noexcept {
  if (meter != nullptr && block != nullptr) {
    meter->GiveBack(malloc_usable_size(block) + kBlockHeader);
  }
  std::free(block);
}

// XML trees would otherwise come from malloc, uncounted.
[[maybe_unused]] const bool kMetersXml =
    (pugi::set_memory_management_functions(Allocate, Free), true);

}  // namespace

AllocationMeter::AllocationMeter(int64_t allowance, Extend extend)
    : extend_(std::move(extend)), allowance_(allowance) {
  meter = this;
}

AllocationMeter::~AllocationMeter() { meter = nullptr; }

bool AllocationMeter::Take(int64_t bytes) {
  // A destructor that runs during unwinding must not be refused.
  if (bytes_ + bytes > allowance_ && std::uncaught_exceptions() == 0) {
    meter = nullptr;
    allowance_ = extend_(bytes_ + bytes);
    meter = this;
    if (bytes_ + bytes > allowance_) {
      refused_ = bytes_ + bytes;
      return false;
    }
  }
  bytes_ += bytes;
  return true;
}

}  // namespace nestd

// Every form, because a sanitizer's own do not call one another.
void* operator new(size_t size) { return nestd::AllocateOrThrow(size); }
void* operator new[](size_t size) { return nestd::AllocateOrThrow(size); }
void* operator new(size_t size, const std::nothrow_t&) noexcept { return nestd::Allocate(size); }
void* operator new[](size_t size, const std::nothrow_t&) noexcept { return nestd::Allocate(size); }
void operator delete(void* block) noexcept { nestd::Free(block); }
void operator delete[](void* block) noexcept { nestd::Free(block); }
void operator delete(void* block, size_t) noexcept { nestd::Free(block); }
void operator delete[](void* block, size_t) noexcept { nestd::Free(block); }
void operator delete(void* block, const std::nothrow_t&) noexcept { nestd::Free(block); }
void operator delete[](void* block, const std::nothrow_t&) noexcept { nestd::Free(block); }
