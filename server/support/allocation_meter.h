// Counts what one thread allocates, and can refuse it more.
//
// Nothing else bounds a parser or a writer exactly: two bytes of a request, or one line of a
// drawing, can stand for hundreds in memory. For this, the program's operator new is replaced.

#pragma once

#include <cstdint>
#include <functional>

namespace nestd {

// While it exists, operator new on its thread throws std::bad_alloc past the allowance. So meter
// only work that changes nothing shared.
class AllocationMeter {
 public:
  // Called when `needed` bytes would pass the allowance, which it returns anew. It is not metered.
  using Extend = std::function<int64_t(int64_t needed)>;

  AllocationMeter(int64_t allowance, Extend extend);
  AllocationMeter(const AllocationMeter&) = delete;
  ~AllocationMeter();

  // Allocated and not freed.
  int64_t bytes() const { return bytes_; }
  // What was refused, or 0. A library may have swallowed the exception and gone on.
  int64_t refused() const { return refused_; }

  // For operator new and operator delete.
  bool Take(int64_t bytes);
  void GiveBack(int64_t bytes) { bytes_ -= bytes; }

 private:
  const Extend extend_;
  int64_t allowance_;
  int64_t bytes_ = 0;
  int64_t refused_ = 0;
};

}  // namespace nestd
