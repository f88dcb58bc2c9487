// SPDX-License-Identifier: GPL-2.0-or-later
#include "keystore/row_rules.h"

#include <algorithm>
#include <initializer_list>
#include <utility>

#include "crypto/gsm_conversion.h"
#include "crypto/milenage.h"
#include "crypto/tuak.h"
#include "keystore/text.h"

namespace cellkey {

namespace {

constexpr std::uint32_t kLargestStart = 0xfffff;
constexpr std::uint32_t kLargestFresh = 0xffffffff;

// Reads a row's cells for one kind after another, and keeps the faults.
class RowReader {
 public:
  explicit RowReader(const KeyCells& cells) {
    for (std::size_t i = 0; i < kColumnCount; ++i) {
      const auto column = static_cast<KeyColumn>(i);
      if (!cells[column].empty()) cells_[column] = bare_cell(cells[column]);
    }
  }

  std::string_view operator[](KeyColumn column) const { return cells_[column]; }
  bool has(KeyColumn column) const { return !cells_[column].empty(); }
  bool has_any(std::initializer_list<KeyColumn> columns) const {
    return std::ranges::any_of(columns, [this](KeyColumn column) { return has(column); });
  }

  bool failed() const { return failed_; }

  /// Keeps the row unless an error was found since the last call.
  template <class Row>
  void finish(Row row, std::vector<Row>& rows) {
    if (!std::exchange(failed_, false)) rows.push_back(std::move(row));
  }

  void fault(std::optional<KeyColumn> column, Cause cause, Severity severity = Severity::error) {
    if (severity == Severity::error) failed_ = true;
    // Two kinds may read the same cell.
    if (std::ranges::find(faults_, column, &Fault::column) != faults_.end()) return;
    faults_.push_back({column, std::move(cause), severity});
  }

  bool require(KeyColumn column) {
    if (!has(column)) fault(column, "is missing");
    return has(column);
  }

  template <class Key>
  Key key(KeyColumn column) {
    Key key;
    if (require(column) && check(column, read_hex(cells_[column], key.fill())) &&
        looks_rounded(cells_[column])) {
      fault(column, "ends in zeros, as if a spreadsheet had taken it for a number and rounded it",
            Severity::warning);
    }
    return key;
  }

  std::string text(KeyColumn column, Cause (*read)(std::string_view, std::string&)) {
    std::string text;
    if (require(column)) check(column, read(cells_[column], text));
    return text;
  }

  std::string optional_supi() {
    return has(KeyColumn::imsi) ? text(KeyColumn::imsi, read_supi) : "";
  }

  std::optional<std::uint32_t> number(KeyColumn column, std::uint32_t most) {
    std::uint32_t value = 0;
    if (has(column) && check(column, read_number(cells_[column], most, value))) return value;
    return std::nullopt;
  }

  std::vector<Fault> take_faults() { return std::move(faults_); }

 private:
  bool check(KeyColumn column, Cause cause) {
    if (cause.empty()) return true;
    fault(column, std::move(cause));
    return false;
  }

  KeyCells cells_;
  std::vector<Fault> faults_;
  bool failed_ = false;
};

// With both filled OPc counts, as it is what a SIM holds.
template <class Key>
Opc read_opc(RowReader& row, const Key& key) {
  const auto opc = row.key<Opc>(KeyColumn::opc);
  Op op;
  if (row.has(KeyColumn::op) && !row.failed() && read_hex(row[KeyColumn::op], op.fill()).empty() &&
      derive_opc(key, op) != opc) {
    row.fault(KeyColumn::op, "does not give this row's opc, which is used", Severity::warning);
  }
  return opc;
}

template <class Key>
OperatorKey read_operator_key(RowReader& row, const Key& key) {
  if (row.has(KeyColumn::opc)) return read_opc(row, key);
  if (!row.has(KeyColumn::op)) {
    row.fault(KeyColumn::opc, "is missing, and so is op");
    return {};
  }
  const std::string_view type = row[KeyColumn::op_type];
  if (equals_ignoring_case(type, "opc")) return row.key<Opc>(KeyColumn::op);
  if (!type.empty() && !equals_ignoring_case(type, "op")) {
    row.fault(KeyColumn::op_type, "is neither op nor opc");
  }
  return row.key<Op>(KeyColumn::op);
}

std::optional<SimAlgorithm> read_algorithm(RowReader& row) {
  const std::string_view name = row[KeyColumn::algorithm];
  if (name.empty()) {
    return row.has_any({KeyColumn::top, KeyColumn::topc}) ? SimAlgorithm::tuak
                                                          : SimAlgorithm::milenage;
  }
  if (equals_ignoring_case(name, "milenage") || equals_ignoring_case(name, "mil")) {
    return SimAlgorithm::milenage;
  }
  if (equals_ignoring_case(name, "xor")) return SimAlgorithm::xor_sim;
  if (equals_ignoring_case(name, "tuak")) return SimAlgorithm::tuak;
  row.fault(KeyColumn::algorithm, "is not milenage, xor or tuak");
  return std::nullopt;
}

TuakKeys read_tuak_keys(RowReader& row) {
  TuakKeys keys;
  // Judged by the nearer length, so that a lost digit gets the right message.
  if (count_hex_digits(row[KeyColumn::k]) > SubscriberKey::kSize + SubscriberKey256::kSize) {
    keys.k = row.key<SubscriberKey256>(KeyColumn::k);
  } else {
    keys.k = row.key<SubscriberKey>(KeyColumn::k);
  }
  if (row.has(KeyColumn::topc)) {
    keys.top = row.key<Topc>(KeyColumn::topc);
  } else if (row.has(KeyColumn::top)) {
    keys.top = row.key<Top>(KeyColumn::top);
  } else {
    row.fault(KeyColumn::topc, "is missing, and so is top");
  }
  keys.res_bits = row.number(KeyColumn::res_bits, kTuakResSizes.back());
  if (keys.res_bits && std::ranges::count(kTuakResSizes, *keys.res_bits) == 0) {
    row.fault(KeyColumn::res_bits, "is not 32, 64, 128 or 256");
  }
  keys.iterations = row.number(KeyColumn::iterations, TuakParameters::kMaxIterations).value_or(1);
  if (keys.iterations == 0) row.fault(KeyColumn::iterations, "must be at least 1");
  return keys;
}

Subscriber read_subscriber(RowReader& row, Origin origin) {
  Subscriber subscriber{.origin = origin, .supi = row.text(KeyColumn::imsi, read_supi)};
  const std::optional<SimAlgorithm> algorithm = read_algorithm(row);
  if (!algorithm) return subscriber;
  subscriber.algorithm = *algorithm;
  if (algorithm == SimAlgorithm::tuak) {
    subscriber.tuak = std::make_shared<const TuakKeys>(read_tuak_keys(row));
    return subscriber;
  }
  subscriber.k = row.key<SubscriberKey>(KeyColumn::k);
  if (algorithm == SimAlgorithm::milenage) subscriber.op = read_operator_key(row, subscriber.k);
  return subscriber;
}

UmtsKeyRow read_umts_context(RowReader& row, Origin origin) {
  return {.origin = origin,
          .imsi = row.optional_supi(),
          .start = row.number(KeyColumn::start, kLargestStart),
          .fresh = row.number(KeyColumn::fresh, kLargestFresh)};
}

UmtsKeyRow read_umts_keys(RowReader& row, Origin origin) {
  UmtsKeyRow keys = read_umts_context(row, origin);
  keys.ck = row.key<CipherKey>(KeyColumn::ck);
  if (row.has(KeyColumn::ik)) keys.ik = row.key<IntegrityKey>(KeyColumn::ik);
  return keys;
}

UmtsKeyRow read_gsm_key(RowReader& row, Origin origin) {
  UmtsKeyRow keys = read_umts_context(row, origin);
  const auto kc = row.key<GsmKey>(KeyColumn::kc);
  keys.ck = c4(kc);
  keys.ik = c5(kc);
  keys.from_kc = true;
  return keys;
}

AusfRow read_ausf_key(RowReader& row, Origin origin) {
  return {origin, row.text(KeyColumn::imsi, read_supi), row.key<KAusf>(KeyColumn::k_ausf)};
}

AnchorRow read_anchor_key(RowReader& row, Origin origin) {
  return {origin, row.text(KeyColumn::a_kid, read_nai), row.key<KAkma>(KeyColumn::k_akma),
          row.optional_supi()};
}

GroupRow read_group_key(RowReader& row, Origin origin) {
  GroupRow group{.origin = origin, .group_id = row.text(KeyColumn::group_id, read_group_id)};
  if (row.require(KeyColumn::vk_id)) {
    group.vk_id = static_cast<std::uint8_t>(row.number(KeyColumn::vk_id, 1).value_or(0));
  }
  group.v_ki = row.key<GroupKey>(KeyColumn::v_ki);
  group.op = read_operator_key(row, group.v_ki);
  return group;
}

// A row with an identity or an operator key, and no key to go with it.
void fault_missing_key(RowReader& row) {
  using enum KeyColumn;
  if (row.has_any({group_id, vk_id})) {
    row.require(v_ki);
  } else if (row.has(a_kid)) {
    row.require(k_akma);
  } else if (row.has_any({op, opc, top, topc})) {
    row.require(k);
  } else if (row.has(imsi)) {
    row.fault(std::nullopt, "the row holds no key");
  }
}

}  // namespace

std::vector<Fault> add_rows(const KeyCells& cells, Origin origin, KeyRows& rows) {
  using enum KeyColumn;
  RowReader row(cells);
  if (row.has(k)) row.finish(read_subscriber(row, origin), rows.subscribers);
  if (row.has_any({ck, ik})) row.finish(read_umts_keys(row, origin), rows.umts_keys);
  if (row.has(kc)) row.finish(read_gsm_key(row, origin), rows.umts_keys);
  if (row.has(k_ausf)) row.finish(read_ausf_key(row, origin), rows.ausf_keys);
  if (row.has(k_akma)) row.finish(read_anchor_key(row, origin), rows.anchor_keys);
  if (row.has(v_ki)) row.finish(read_group_key(row, origin), rows.group_keys);
  if (!row.has_any({k, ck, ik, kc, k_ausf, k_akma, v_ki})) fault_missing_key(row);
  return row.take_faults();
}

}  // namespace cellkey
