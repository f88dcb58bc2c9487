// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/epan/protocol.h"

#include "dissectors/common/status.h"
#include "dissectors/epan/printed_fields.h"

namespace cellkey::epan {

namespace {

constexpr value_string kStatusNames[] = {{static_cast<int>(Status::bad), "Bad"},
                                         {static_cast<int>(Status::good), "Good"},
                                         {static_cast<int>(Status::unverified), "Unverified"},
                                         {0, nullptr}};

}  // namespace

Branch::Branch() {
  int* const ids[] = {&id_};
  proto_register_subtree_array(ids, 1);
}

Protocol::Protocol(const char* name, const char* short_name, const char* filter)
    : id_(proto_register_protocol(name, short_name, filter)),
      protocol_(find_protocol_by_id(id_)),
      printed_whole_(is_printed_whole(filter)) {}

module_t* Protocol::preferences(void (*on_change)()) {
  if (preferences_ == nullptr) preferences_ = prefs_register_protocol(id_, on_change);
  return preferences_;
}

expert_module_t* Protocol::experts() {
  if (experts_ == nullptr) experts_ = expert_register_protocol(id_);
  return experts_;
}

Field::Field(Protocol& protocol, FieldName name, ftenum type, int display, const void* strings)
    : picked_out_(is_picked_out(name.filter)),
      info_{&id_, {name.label, name.filter, type, display, strings, 0, name.description, HFILL}} {
  proto_register_field_array(protocol.id(), &info_, 1);
}

StatusField::StatusField(Protocol& protocol, FieldName name)
    : Field(protocol, name, FT_UINT8, BASE_NONE, kStatusNames) {}

Expert::Expert(Protocol& protocol, const char* filter, int group, int severity, const char* summary)
    : protocol_name_(protocol.short_name()),
      info_{&handle_, {filter, group, severity, summary, EXPFILL}} {
  expert_register_field_array(protocol.experts(), &info_, 1);
}

FlagPreference::FlagPreference(Protocol& protocol, FieldName name, bool initially)
    : value_(initially) {
  prefs_register_bool_preference(protocol.preferences(), name.filter, name.label, name.description,
                                 &value_);
}

NumberPreference::NumberPreference(Protocol& protocol, FieldName name, unsigned initially)
    : value_(initially) {
  constexpr unsigned kDecimal = 10;
  prefs_register_uint_preference(protocol.preferences(), name.filter, name.label, name.description,
                                 kDecimal, &value_);
}

}  // namespace cellkey::epan
