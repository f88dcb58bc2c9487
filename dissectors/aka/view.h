// SPDX-License-Identifier: GPL-2.0-or-later
// Shows the verdicts on a challenge and its answer.
#pragma once

#include "dissectors/aka/fields.h"
#include "dissectors/aka/verdict.h"
#include "dissectors/epan/tree.h"

namespace cellkey::aka {

struct Heading {
  std::string_view method;  // empty if unknown
  std::string_view message;
  std::string_view sender;
  std::string_view supi;  // empty if unknown
  Place at;
};

/// One check, as it is shown.
struct Check {
  const epan::StatusField& field;
  const epan::Expert& expert;
  std::string_view name;
  Verdict verdict;
  ByteView expected;
  Origin key;
  Place at;
  std::string_view cause;  // the likely one, if it is bad
};

/// The aka item of one message. Its label and the note in the Info column sum up each verdict, and
/// are written when this ends. Make none while the user has the protocol disabled.
class MessageView {
 public:
  MessageView(const epan::Frame& frame, const Heading& heading);
  MessageView(const MessageView&) = delete;
  MessageView& operator=(const MessageView&) = delete;
  ~MessageView();

  const epan::Tree& tree() const { return tree_; }

  void show(const ChallengeVerdict& challenge);
  void show(const AnswerVerdict& answer);
  /// Gives the status item.
  epan::Tree show(const Check& check);
  /// Adds a few words to the item's label and to the Info column.
  void note(std::string_view words, std::string_view verdict = {});

 private:
  const epan::Frame& frame_;
  epan::Tree tree_;
  std::string summary_;  // empty if nobody will see it
};

/// A whole item for a challenge that the network sends to the UE, or for the UE's answer.
void show(const epan::Frame& frame, std::string_view method, const ChallengeVerdict& challenge);
void show(const epan::Frame& frame, std::string_view method, const AnswerVerdict& answer);

}  // namespace cellkey::aka
