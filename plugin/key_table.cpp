// SPDX-License-Identifier: GPL-2.0-or-later
#include "plugin/key_table.h"

#include <epan/uat.h>
#include <fmt/core.h>

#include <cstring>
#include <utility>

#include "dissectors/epan/guard.h"
#include "keystore/table_entry.h"

namespace cellkey {

namespace {

constexpr const char* kFileName = "cellkey_keys";
constexpr std::string_view kOriginName = "key table";

struct FieldSpec {
  EntryField field;
  const char* name;
  const char* title;
  const char* description;
};

constexpr std::array<FieldSpec, kEntryFieldCount> kFields = {{
    {EntryField::kind, "kind", "Kind", "What the other fields hold"},
    {EntryField::identity, "identity", "Identity",
     "IMSI or SUPI (optional for ck-ik and kc), A-KID for k-akma, group ID for a group"},
    {EntryField::key, "key", "Key", "K, CK, Kc, K_AUSF, K_AKMA or V_Ki, in hex"},
    {EntryField::second_key, "second_key", "Second key", "OPc, OP, TOPc, TOP or IK, in hex"},
    {EntryField::options, "options", "Options",
     "vk_id=0 or vk_id=1 for a group; start= and fresh= for ck-ik and kc; res_bits= and "
     "iterations= for TUAK; supi= for k-akma"},
    {EntryField::comment, "comment", "Comment", "For your own use"},
}};

// Wireshark allocates records as zeros and moves them with memcpy. A field is null until it is set.
using Record = std::array<char*, kEntryFieldCount>;

bool table_changed = true;

void note_change() { table_changed = true; }

EntryField field_in(const void* context) { return static_cast<const FieldSpec*>(context)->field; }

char*& text_in(void* record, const void* context) {
  return (*static_cast<Record*>(record))[static_cast<std::size_t>(field_in(context))];
}

TableEntry entry_of(const Record& record) {
  TableEntry entry;
  for (std::size_t i = 0; i < record.size(); ++i) entry[i] = record[i] != nullptr ? record[i] : "";
  return entry;
}

void replace_text(char*& text, char* replacement) {
  if (text != nullptr) wipe(text, std::strlen(text));
  g_free(std::exchange(text, replacement));
}

void set_field(void* record, const char* text, unsigned length, const void* context,
               const void* /*choices*/) {
  replace_text(text_in(record, context), g_strndup(text, length));
}

void get_field(void* record, char** text, unsigned* length, const void* context,
               const void* /*choices*/) {
  const char* const stored = text_in(record, context);
  *text = g_strdup(stored != nullptr ? stored : "");
  *length = static_cast<unsigned>(std::strlen(*text));
}

// The window sets a field and then checks it; a saved table or an -o option is checked before it
// is set. Those pass here and are reported by read(), since tshark would repeat a refused option,
// key and all.
epan::FieldVerdict check_field(void* record, const char* /*text*/, unsigned /*length*/,
                               const void* context, const void* /*choices*/, char** error) {
  *error = nullptr;
  if (text_in(record, context) == nullptr) return true;
  epan::contain([&] {
    KeyRows discarded;
    for (const auto& [field, fault] :
         add_entry(entry_of(*static_cast<Record*>(record)), {}, discarded)) {
      if (field != field_in(context) || fault.severity != Severity::error) continue;
      const std::string subject =
          fault.column ? fmt::format("{}: ", column_name(*fault.column)) : "";
      *error = g_strdup((subject + fault.cause).c_str());
      return;
    }
  });
  return *error == nullptr;
}

void* copy_record(void* to, const void* from, std::size_t /*size*/) {
  std::ranges::transform(*static_cast<const Record*>(from), static_cast<Record*>(to)->begin(),
                         [](const char* text) { return g_strdup(text); });
  return to;
}

void free_record(void* record) {
  for (char*& text : *static_cast<Record*>(record)) replace_text(text, nullptr);
}

// Wireshark keeps the addresses of these lists, each of which ends with zeros.
struct Declaration {
  std::vector<value_string> kinds;
  std::array<uat_field_t, kEntryFieldCount + 1> fields{};
  std::array<const char*, kEntryFieldCount> defaults{};

  Declaration() {
    for (const EntryKind& kind : entry_kinds()) {
      kinds.push_back({static_cast<std::uint32_t>(kinds.size()), kind.name});
    }
    kinds.push_back({});
    for (std::size_t i = 0; i < kFields.size(); ++i) {
      const FieldSpec& spec = kFields[i];
      const bool is_kind = spec.field == EntryField::kind;
      fields[i] = {.name = spec.name,
                   .title = spec.title,
                   .mode = is_kind ? PT_TXTMOD_ENUM : PT_TXTMOD_STRING,
                   .cb = {check_field, set_field, get_field},
                   .cbdata = {&spec, &spec, &spec},
                   .fld_data = is_kind ? kinds.data() : nullptr,
                   .desc = spec.description};
      defaults[i] = "";
    }
  }
};

}  // namespace

KeyTable::KeyTable(module_t* preferences) {
  static Declaration declaration;
  uat_t* const table =
      uat_new("cellkey keys", sizeof(Record), kFileName, true, &records_, &record_count_,
              UAT_AFFECTS_DISSECTION, nullptr, copy_record, nullptr, free_record, note_change,
              note_change, declaration.fields.data());
  uat_set_default_values(table, declaration.defaults.data());
  prefs_register_uat_preference(preferences, "key_table", "Key table",
                                "Keys to use besides those of the key file", table);
}

bool KeyTable::changed() const { return table_changed; }

KeyRows KeyTable::read(std::vector<Problem>& problems) {
  table_changed = false;
  KeyRows rows;
  std::uint32_t number = 0;
  const Origin origin = Origin::in_file(kOriginName, 0, "row");
  for (const Record& record : std::span(static_cast<const Record*>(records_), record_count_)) {
    ++number;
    for (const auto& [field, fault] : add_entry(entry_of(record), origin.at(number), rows)) {
      problems.push_back({.file = std::string(kOriginName),
                          .line = number,
                          .unit = "row",
                          .column = fault.column ? column_name(*fault.column) : "",
                          .cause = fault.cause,
                          .severity = fault.severity});
    }
  }
  return rows;
}

}  // namespace cellkey
