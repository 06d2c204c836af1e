// What this process may use, as its container sees it, under cgroups v1 or v2.

#pragma once

#include <cstdint>
#include <filesystem>

namespace nestd {

// The processors it may run on, or its CPU quota rounded down if that is less, and at least 1.
// `root` is where /proc and /sys are.
int AvailableProcessors(const std::filesystem::path& root = "/");

// In bytes: the machine's memory, or its container's limit if that is less.
int64_t AvailableMemory(const std::filesystem::path& root = "/");

// The bytes of it that are in use, mapped files aside.
int64_t MemoryInUse();

// Gives freed memory back to the system.
void ReleaseFreeMemory();

// Keeps each thread's heap from hoarding what a large call has freed, where ReleaseFreeMemory
// cannot reach it. It applies to the whole process.
void LimitFreeMemory();

}  // namespace nestd
