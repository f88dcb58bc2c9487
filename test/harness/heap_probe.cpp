// SPDX-License-Identifier: GPL-2.0-or-later
// Preloaded into a program, says as it ends how much of the heap it never freed.
#include <malloc.h>

#include <cerrno>
#include <cstdio>

namespace {

[[gnu::destructor]] void report_heap() {
  const struct mallinfo2 heap = mallinfo2();
  std::fprintf(stderr, "%s left %zu octets\n", program_invocation_short_name,
               heap.uordblks + heap.hblkhd);
}

}  // namespace
