// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/umts/authentications.h"

#include <algorithm>

#include "crypto/gsm_conversion.h"

namespace cellkey::umts {

namespace {

/// The test SIM may send any part of its RES (TS 34.108, 8.1.2.1), and a phone that knows only GSM
/// authentication sends it folded by c2.
bool answers(ByteView given, const Challenge& challenge) {
  const ByteView expected = challenge.expected;
  if (given.size() < sizeof(Sres) || given.size() > expected.size()) return false;
  if (given.size() == sizeof(Sres) && equal_secrets(given, c2(expected))) return true;
  return equal_secrets(given, challenge.for_test_sim ? expected.first(given.size()) : expected);
}

aka::AnswerVerdict judge(const NasContent& nas, const std::optional<Challenge>& challenge) {
  aka::AnswerVerdict verdict{.res = aka::Verdict::lacking(aka::Gap::no_challenge),
                             .res_at = nas.res_at};
  if (!challenge) return verdict;
  verdict.supi = challenge->supi;
  verdict.challenge_frame = challenge->frame;
  verdict.key = challenge->key;
  verdict.res = challenge->expected.empty() ? aka::Verdict::lacking(aka::Gap::no_expected_res)
                                            : aka::Verdict::of(answers(nas.res, *challenge));
  if (verdict.res.status == Status::bad) verdict.expected = challenge->expected;
  return verdict;
}

}  // namespace

void Authentications::learn(const Vector& vector) {
  if (!vector.rand) return;
  SessionKeys::Key key;
  if (vector.kc) {
    SessionKey converted = SessionKey::from_kc(vector.origin, *vector.kc);
    converted.imsi = vector.imsi;
    key = session_keys_.learn(std::move(converted));
  }
  if (vector.ik) {
    key = session_keys_.learn(
        {.origin = vector.origin, .ck = vector.ck, .ik = vector.ik, .imsi = vector.imsi});
  }
  vectors_[*vector.rand] = {vector.origin, vector.xres, vector.sres, key};
}

SearchResult Authentications::find_subscriber(
    std::string_view imsi, const std::function<bool(const Subscriber&)>& passes) {
  if (!imsi.empty()) {
    const auto rows = user_keys_->find_subscribers(imsi);
    const auto row =
        std::find_if(rows.begin(), rows.end(), [&](const auto* each) { return passes(*each); });
    return {row != rows.end() ? *row : nullptr};
  }
  return sims_.search().find_if(passes);
}

aka::ChallengeVerdict Authentications::put_to_sims(std::string_view imsi, const Autn& autn,
                                                   Challenge& challenge) {
  auto outcome = sims_.challenge(imsi, challenge.rand, autn);
  if (outcome.verdict.autn.gap == aka::Gap::no_row_verifies) {
    // Phones mostly go by a temporary identity, so a row with OP for OPc must name itself.
    const SearchResult swapped = find_subscriber({}, [&](const Subscriber& row) {
      return autn_verifies_with_op_swapped(row, challenge.rand, autn);
    });
    if (swapped.subscriber != nullptr)
      outcome = sims_.challenge(swapped.subscriber->supi, challenge.rand, autn);
  }
  challenge.supi = outcome.verdict.supi;
  if (outcome.answer) {
    challenge.expected = outcome.answer->res;
    challenge.key = outcome.verdict.key;
    challenge.for_test_sim = outcome.algorithm == SimAlgorithm::xor_sim;
    session_keys_.learn({.origin = challenge.key,
                         .ck = outcome.answer->ck,
                         .ik = outcome.answer->ik,
                         .imsi = challenge.supi,
                         .challenge_frame = challenge.frame});
  }
  return outcome.verdict;
}

void Authentications::expect_from_vector(Challenge& challenge) {
  const KnownVector* known = vectors_.find(challenge.rand);
  if (known == nullptr) return;
  const KnownVector& vector = *known;
  challenge.expected =
      vector.xres.empty() || (challenge.gsm && !vector.sres.empty()) ? vector.sres : vector.xres;
  challenge.key = vector.origin;
  if (!vector.key) return;
  if (challenge.supi.empty()) challenge.supi = vector.key->imsi;
  session_keys_.learn(*vector.key);  // vectors are fetched long before their use
}

SessionKeys::Key Authentications::learn_gsm_key(const Subscriber& subscriber,
                                                const Challenge& challenge) {
  SessionKey key =
      SessionKey::from_kc(subscriber.origin, authenticate_gsm(subscriber, challenge.rand).kc);
  key.imsi = subscriber.supi;
  key.challenge_frame = challenge.frame;
  const std::uint32_t frame = challenge.frame;  // `challenge` may be one of those erased
  std::erase_if(open_gsm_challenges_, [&](const Challenge& open) { return open.frame == frame; });
  return session_keys_.learn(std::move(key));
}

void Authentications::expect_gsm_answer(std::string_view imsi, ByteView sres,
                                        Challenge& challenge) {
  const Subscriber* subscriber =
      find_subscriber(imsi, [&](const Subscriber& row) {
        return equal_secrets(authenticate_gsm(row, challenge.rand).sres, sres);
      }).subscriber;
  if (subscriber == nullptr && !imsi.empty()) {
    subscriber = find_subscriber(imsi, [](const Subscriber&) { return true; }).subscriber;
  }
  if (subscriber == nullptr) return;
  const Sres expected = authenticate_gsm(*subscriber, challenge.rand).sres;
  challenge.expected.assign(expected.begin(), expected.end());
  challenge.supi = subscriber->supi;
  challenge.key = subscriber->origin;
  learn_gsm_key(*subscriber, challenge);
}

std::optional<AuthenticationResult> Authentications::follow(const NasContent& nas,
                                                            std::uint32_t frame, std::string& imsi,
                                                            std::optional<Challenge>& open) {
  if (!nas.imsi.empty()) imsi = nas.imsi;
  const bool has_sims = !user_keys_->subscribers().empty();
  AuthenticationResult result;
  if (nas.rand) {
    open = Challenge{.rand = *nas.rand, .frame = frame, .gsm = !nas.autn, .supi = imsi};
    if (has_sims && nas.autn) {
      result.challenge = put_to_sims(imsi, *nas.autn, *open);
      result.challenge->rand_at = nas.rand_at;
      result.challenge->autn_at = nas.autn_at;
    }
    if (open->expected.empty()) expect_from_vector(*open);
    if (has_sims && open->gsm) {
      open_gsm_challenges_.push_front(*open);
      if (open_gsm_challenges_.size() > kMostOpenGsmChallenges) open_gsm_challenges_.pop_back();
    }
  } else if (!nas.res.empty()) {
    if (has_sims && open && open->gsm) expect_gsm_answer(imsi, nas.res, *open);
    if (has_sims || (open && !open->expected.empty())) result.answer = judge(nas, open);
  }
  if (!result.challenge && !result.answer) return std::nullopt;
  result.gsm = open && open->gsm;
  return result;
}

SessionKeys::Found Authentications::find_gsm_key(std::string_view imsi,
                                                 const std::optional<Challenge>& own,
                                                 const SessionKeys::Test& test) {
  std::vector<Challenge> challenges(open_gsm_challenges_.begin(), open_gsm_challenges_.end());
  if (own && own->gsm) challenges = {*own};
  for (const Challenge& challenge : challenges) {
    const SearchResult found = find_subscriber(imsi, [&](const Subscriber& row) {
      return test(c5(authenticate_gsm(row, challenge.rand).kc), std::nullopt);
    });
    if (found.subscriber != nullptr) return {learn_gsm_key(*found.subscriber, challenge)};
    if (found.budget_spent) return {nullptr, true};
  }
  return {};
}

}  // namespace cellkey::umts
