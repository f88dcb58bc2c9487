// SPDX-License-Identifier: GPL-2.0-or-later
// Matches the invokes and answers of one stream, and checks their order against TS 23.090.
#pragma once

#include "dissectors/common/arena.h"
#include "dissectors/ussd/record.h"

namespace cellkey::ussd {

/// The service code of what a subscriber dialled; empty if it has none.
std::string service_code(std::string_view dialled);

class Exchange {
 public:
  /// SIP has no invoke ids: there an answer belongs to the other side's oldest unanswered invoke.
  Exchange(bool has_ids, bool opening_captured, Arena& arena)
      : has_ids_(has_ids), opening_captured_(opening_captured), unanswered_(&arena) {}

  /// Makes the record's steps, in the arena.
  void add(std::span<const Component> components, Record& record);
  /// Some components were lost, so a missing invoke or answer is no longer a fault.
  void note_gap() { has_gap_ = ends_in_gap_ = true; }
  bool has_gap() const { return has_gap_; }
  bool ends_in_gap() const { return ends_in_gap_; }

  std::optional<Side> side_of(End end) const;
  const std::string& code() const { return code_; }
  /// If the stream were released now.
  Outcome outcome() const { return outcome_; }
  Cause cause() const { return cause_; }

 private:
  struct Unanswered {
    End end;
    std::optional<std::int32_t> id;
    Moment moment;
    Step* invoke;  // null for an operation other than USSD's
  };

  void add_invoke(const Component& component, Record& record);
  void check_invoke(Step& invoke, End sender);
  void add_answer(const Component& component, Record& record);
  void conclude(const Step& answer);
  std::optional<Unanswered> take_unanswered(End end, std::optional<std::int32_t> id);
  bool awaits_answer(std::optional<Side> invoker = std::nullopt) const;

  bool has_ids_;
  bool opening_captured_;
  bool has_gap_ = false;
  bool ends_in_gap_ = false;
  bool dialled_has_result_ = false;
  std::optional<End> mobile_;
  std::optional<Operation> first_invoke_;
  Outcome outcome_ = Outcome::released;
  Cause cause_;
  std::string code_;
  std::pmr::vector<Unanswered> unanswered_;
};

}  // namespace cellkey::ussd
