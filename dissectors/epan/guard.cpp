// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/epan/guard.h"

#include <epan/exceptions.h>
#include <epan/proto_data.h>
#include <wsutil/wslog.h>

extern "C" {  // this header does not say so itself
#include <epan/show_exception.h>
}

namespace cellkey::epan::detail {

namespace {

constexpr const char* kOwnProtocol = "cellkey";

/// A failure of the first pass. Wireshark keeps a list of them with the frame, and frees it.
struct Fault {
  const void* analysis;
  unsigned long code;
  const char* message;
  const Fault* next;
};

/// cellkey's protocol once there has been a fault; until then no frame is searched.
int fault_owner = -1;

const Fault* faults_of(const Frame& frame) {
  if (fault_owner < 0) return nullptr;
  return static_cast<Fault*>(p_get_proto_data(wmem_file_scope(), frame.info(), fault_owner, 0));
}

void remember(const Frame& frame, const void* analysis, unsigned long code, const char* message) {
  fault_owner = proto_get_id_by_filter_name(kOwnProtocol);
  Fault* const fault = wmem_new(wmem_file_scope(), Fault);
  *fault = {analysis, code, wmem_strdup(wmem_file_scope(), message), faults_of(frame)};
  p_set_proto_data(wmem_file_scope(), frame.info(), fault_owner, 0, fault);
}

/// What a C++ exception said, in the frame's memory; null if there was none.
const char* run_cpp(const Frame& frame, Call call, const void* context) {
  try {
    call(context);
    return nullptr;
  } catch (const std::exception& error) {
    return wmem_strdup(frame.info()->pool, error.what());
  }
}

void show(const Frame& frame, unsigned long code, const char* message) {
  // A full tree would throw again, from here.
  if (proto_tree* tree = frame.tree(); tree != nullptr) {
    constexpr unsigned kRoomForReport = 10;
    auto& count = PTREE_DATA(tree)->count;
    if (count + kRoomForReport > prefs.gui_max_tree_items) count = 0;
  }
  show_exception(frame.buffer(), frame.info(), frame.tree(), code, message);
}

void fail(const Frame& frame, const void* analysis, unsigned long code, const char* message) {
  if (analysis != nullptr && frame.first_pass()) remember(frame, analysis, code, message);
  show(frame, code, message);
}

void show_again(const Frame& frame, const void* analysis) {
  for (const Fault* fault = faults_of(frame); fault != nullptr; fault = fault->next) {
    if (fault->analysis == analysis) show(frame, fault->code, fault->message);
  }
}

}  // namespace

void guard(const Frame& frame, Call call, const void* context, const void* analysis) {
  const char* const caller = frame.info()->current_proto;
  const char* const protocol = analysis != nullptr ? kOwnProtocol : caller;  // a fault names it
  frame.info()->current_proto = protocol;
  const char* volatile cpp_fault = nullptr;
  volatile bool threw = false;
  TRY { cpp_fault = run_cpp(frame, call, context); }
  CATCH_BOUNDS_AND_DISSECTOR_ERRORS {
    threw = true;
    fail(frame, analysis, EXCEPT_CODE, GET_MESSAGE);
  }
  ENDTRY;
  frame.info()->current_proto = protocol;
  if (cpp_fault != nullptr) {
    fail(frame, analysis, DissectorError, cpp_fault);
  } else if (!threw && analysis != nullptr && !frame.first_pass()) {
    show_again(frame, analysis);
  }
  frame.info()->current_proto = caller;
}

void report_fault(const char* what) { ws_log("cellkey", LOG_LEVEL_WARNING, "%s", what); }

}  // namespace cellkey::epan::detail
