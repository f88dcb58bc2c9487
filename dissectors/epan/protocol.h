// SPDX-License-Identifier: GPL-2.0-or-later
// Declares a protocol with its fields, expert items and preferences. Each object registers itself
// when made, and Wireshark keeps its address: make them once, during protocol registration, as
// members of a struct that lives as long as the plugin. Every string is a literal.
#pragma once

#include <vector>

#include "dissectors/epan/wireshark.h"

namespace cellkey::epan {

class Pinned {
 public:
  Pinned() = default;
  Pinned(const Pinned&) = delete;
  Pinned& operator=(const Pinned&) = delete;
};

/// A kind of branch, which the window remembers as open or closed.
class Branch : Pinned {
 public:
  Branch();
  int id() const { return id_; }

 private:
  int id_ = -1;
};

class Protocol : Pinned {
 public:
  Protocol(const char* name, const char* short_name, const char* filter);

  int id() const { return id_; }
  const char* short_name() const { return proto_get_protocol_short_name(protocol_); }
  bool enabled() const { return proto_is_protocol_enabled(protocol_); }
  /// If not, a visible tree needs only the fields that are referenced or picked out.
  bool printed_whole() const { return printed_whole_; }
  const Branch& branch() const { return branch_; }
  /// `on_change` counts on the first call only.
  module_t* preferences(void (*on_change)() = nullptr);
  expert_module_t* experts();

  /// The stock fields that this protocol's readers need in the tree.
  std::vector<int> wanted_fields;
  /// Those of them without which a frame holds nothing for it.
  std::vector<int> triggers;

 private:
  int id_;
  protocol_t* protocol_;
  bool printed_whole_;
  Branch branch_;
  module_t* preferences_ = nullptr;
  expert_module_t* experts_ = nullptr;
};

struct FieldName {
  const char* filter;
  const char* label;
  const char* description;
};

class Field : Pinned {
 public:
  int id() const { return id_; }
  ftenum type() const { return info_.hfinfo.type; }
  /// Whether a filter, a column or a tap names the field.
  bool referenced() const { return info_.hfinfo.ref_type != HF_REF_TYPE_NONE; }
  /// Whether tshark prints it without having referenced it.
  bool picked_out() const { return picked_out_; }
  /// As if a filter named it, until a tree that holds it is discarded.
  void reference() const {
    if (!referenced()) info_.hfinfo.ref_type = HF_REF_TYPE_DIRECT;
  }

 protected:
  Field(Protocol& protocol, FieldName name, ftenum type, int display,
        const void* strings = nullptr);

 private:
  int id_ = -1;
  bool picked_out_;
  mutable hf_register_info info_;
};

/// A row of a field's names, by the enum's own name_of.
template <class Enum>
constexpr value_string named(Enum value) {
  return {static_cast<std::uint32_t>(value), name_of(value)};
}

/// Any integer type, signed or not.
struct NumberField : Field {
  NumberField(Protocol& protocol, FieldName name, ftenum type, int display = BASE_DEC,
              const value_string* names = nullptr)
      : Field(protocol, name, type, display, names) {}
};

struct FrameField : Field {
  FrameField(Protocol& protocol, FieldName name, ft_framenum_type_t relation = FT_FRAMENUM_NONE)
      : Field(protocol, name, FT_FRAMENUM, BASE_NONE, GINT_TO_POINTER(relation)) {}
};

struct StatusField : Field {
  StatusField(Protocol& protocol, FieldName name);
};

template <ftenum Type, int Display = BASE_NONE>
struct PlainField : Field {
  PlainField(Protocol& protocol, FieldName name) : Field(protocol, name, Type, Display) {}
};

using FlagField = PlainField<FT_BOOLEAN>;
using TextField = PlainField<FT_STRING>;
using BytesField = PlainField<FT_BYTES>;
using TimeField = PlainField<FT_ABSOLUTE_TIME, ABSOLUTE_TIME_UTC>;
using DurationField = PlainField<FT_RELATIVE_TIME>;

/// A session key, which the preference cellkey.hide_keys leaves out.
struct KeyField : Field {
  KeyField(Protocol& protocol, FieldName name) : Field(protocol, name, FT_BYTES, BASE_NONE) {}

  /// The value of that preference. Text that would quote a key must consult it too.
  static inline Boolean hidden = false;
};

/// Where a key came from: always as text, and as a link if that is a frame.
struct OriginFields {
  TextField source;
  FrameField frame;
};

class Expert : Pinned {
 public:
  /// `group` is PI_PROTOCOL or the like, and `severity` PI_WARN or the like.
  Expert(Protocol& protocol, const char* filter, int group, int severity, const char* summary);
  expert_field* handle() const { return &handle_; }
  const char* protocol_name() const { return protocol_name_; }

 private:
  const char* protocol_name_;
  mutable expert_field handle_ = EI_INIT;
  ei_register_info info_;
};

class FlagPreference : Pinned {
 public:
  /// Here `name.filter` is the part after the protocol's own name.
  FlagPreference(Protocol& protocol, FieldName name, bool initially);
  explicit operator bool() const { return value_; }

 private:
  Boolean value_;
};

class NumberPreference : Pinned {
 public:
  /// Here `name.filter` is the part after the protocol's own name.
  NumberPreference(Protocol& protocol, FieldName name, unsigned initially);
  unsigned value() const { return value_; }

 private:
  unsigned value_;
};

}  // namespace cellkey::epan
