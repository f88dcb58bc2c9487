// SPDX-License-Identifier: GPL-2.0-or-later
// The border between Wireshark's exceptions, which are longjmp, and C++'s.
#pragma once

#include <exception>
#include <type_traits>

#include "dissectors/epan/frame.h"

namespace cellkey::epan {

namespace detail {
using Call = void (*)(const void* context);
template <class Body>
void call(const void* body) {
  (*static_cast<const Body*>(body))();
}
void guard(const Frame& frame, Call call, const void* context, const void* analysis);
void report_fault(const char* what);
}  // namespace detail

/// Runs code that may throw either kind of exception, such as a call to a stock dissector, and
/// shows a failure in the tree as stock would. Wireshark's kind skips destructors, so `body` must
/// not itself own anything across a call that can throw one.
template <class Body>
void guard(const Frame& frame, const Body& body) {
  detail::guard(frame, detail::call<Body>, &body, nullptr);
}

/// The same for work that later passes do not repeat: they show the first pass's failure instead.
/// `analysis` is any address that tells this work from the rest of the frame's.
template <class Body>
void guard_analysis(const Frame& frame, const void* analysis, const Body& body) {
  detail::guard(frame, detail::call<Body>, &body, analysis);
}

/// For a callback from Wireshark that dissects nothing: a C++ exception is logged and goes no
/// further.
template <class Body>
void contain(const Body& body) noexcept {
  try {
    body();
  } catch (const std::exception& error) {
    detail::report_fault(error.what());
  }
}

}  // namespace cellkey::epan
