// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/epan/stock_fields.h"

#include <wsutil/wslog.h>

namespace cellkey::epan {

std::uint64_t StockItem::number() const {
  fvalue_t* value = value_of(info_);
  switch (info_->hfinfo->type) {
    case FT_CHAR:
    case FT_UINT8:
    case FT_UINT16:
    case FT_UINT24:
    case FT_UINT32:
    case FT_FRAMENUM: return fvalue_get_uinteger(value);
    case FT_INT8:
    case FT_INT16:
    case FT_INT24:
    case FT_INT32: return static_cast<std::uint64_t>(fvalue_get_sinteger(value));
    case FT_BOOLEAN: return fvalue_get_uinteger64(value) != 0 ? 1 : 0;
    case FT_UINT40:
    case FT_UINT48:
    case FT_UINT56:
    case FT_UINT64: return fvalue_get_uinteger64(value);
    case FT_INT64: return static_cast<std::uint64_t>(fvalue_get_sinteger64(value));
    case FT_IPv4: return big_endian(span().octets());
    default: return 0;
  }
}

std::string_view StockItem::text() const {
  const ftenum type = info_->hfinfo->type;
  if (type != FT_STRING && type != FT_STRINGZ && type != FT_STRINGZPAD && type != FT_UINT_STRING) {
    return {};
  }
  const char* text = fvalue_get_string(value_of(info_));
  return text != nullptr ? text : "";
}

ByteView StockItem::octets() const {
  return info_->hfinfo->type == FT_BYTES ? bytes_of(value_of(info_)) : span().octets();
}

namespace detail {

namespace {

/// One name can stand for several fields.
std::vector<int> fields_named(const char* name, Need need) {
  const header_field_info* field = proto_registrar_get_byname(name);
  if (field == nullptr && need != Need::optional) {
    ws_log("cellkey", LOG_LEVEL_WARNING, "this Wireshark has no field %s", name);
  }
  std::vector<int> fields;
  while (field != nullptr) {
    fields.push_back(field->id);
    const int previous = field->same_name_prev_id;
    field = previous == -1 ? nullptr : proto_registrar_get_nth(previous);
  }
  return fields;
}

}  // namespace

void FieldIndex::add(Protocol& owner, int id, const char* name, Need need) {
  for (const int field : fields_named(name, need)) {
    const ItemSearch::Slot slot = ItemSearch::get().slot_of(field);
    if (slot >= uses_.size()) uses_.resize(slot + 1);
    uses_[slot] = {id, need == Need::trigger};
    if (need != Need::offered) owner.wanted_fields.push_back(field);
    if (need == Need::trigger) owner.triggers.push_back(field);
  }
  for (const char* companion : companions_of(name)) {
    for (const int field : fields_named(companion, need)) owner.wanted_fields.push_back(field);
  }
}

}  // namespace detail

}  // namespace cellkey::epan
