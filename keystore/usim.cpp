// SPDX-License-Identifier: GPL-2.0-or-later
#include "keystore/usim.h"

#include <algorithm>

#include "crypto/gsm_conversion.h"
#include "crypto/milenage.h"
#include "crypto/tuak.h"
#include "crypto/xor_sim.h"

namespace cellkey {

namespace {

// TUAK with the sizes that fit UMTS and 5G, behind the functions that the other algorithms have.
class TuakSim {
 public:
  TuakSim(const TuakKeys& keys, unsigned res_bits) : tuak_(make(keys, res_bits)) {}

  AkaMac f1(const Rand& rand, const Sqn& sqn, const Amf& amf) const {
    return to_octets<8>(tuak_.f1(rand, sqn, amf)).value();
  }
  Bytes f2(const Rand& rand) const { return tuak_.f2345(rand).res; }
  CipherKey f3(const Rand& rand) const { return CipherKey::from(tuak_.f2345(rand).ck).value(); }
  IntegrityKey f4(const Rand& rand) const {
    return IntegrityKey::from(tuak_.f2345(rand).ik).value();
  }
  AnonymityKey f5(const Rand& rand) const { return tuak_.f2345(rand).ak; }

 private:
  static Tuak make(const TuakKeys& keys, unsigned res_bits) {
    const TuakKey k = std::visit([](const auto& key) { return TuakKey(key); }, keys.k);
    const Top* top = std::get_if<Top>(&keys.top);
    return {k,
            top != nullptr ? derive_topc(k, *top, keys.iterations) : std::get<Topc>(keys.top),
            {.res_bits = res_bits, .iterations = keys.iterations}};
  }

  Tuak tuak_;
};

template <class Sim>
UsimAnswer check_autn(const Sim& sim, const Rand& rand, const Autn& autn) {
  UsimAnswer answer;
  answer.ak = sim.f5(rand);
  for (std::size_t i = 0; i < answer.sqn.size(); ++i) answer.sqn[i] = autn[i] ^ answer.ak[i];
  answer.xmac = sim.f1(rand, answer.sqn, Amf{autn[6], autn[7]});
  answer.mac_verifies = equal_secrets(answer.xmac, ByteView(autn).last(answer.xmac.size()));
  return answer;
}

// The size of RES is an input of AK, so AUTN tells it when the row does not.
unsigned tuak_res_bits(const TuakKeys& keys, const Rand& rand, const Autn* autn) {
  if (keys.res_bits) return *keys.res_bits;
  if (autn != nullptr) {
    for (const unsigned bits : kTuakResSizes) {
      if (check_autn(TuakSim(keys, bits), rand, *autn).mac_verifies) return bits;
    }
  }
  return TuakParameters{}.res_bits;
}

template <class Use>
auto with_sim(const Subscriber& subscriber, const Rand& rand, const Autn* autn, Use use) {
  if (subscriber.algorithm == SimAlgorithm::xor_sim) return use(XorSim(subscriber.k));
  if (subscriber.algorithm == SimAlgorithm::tuak) {
    return use(TuakSim(*subscriber.tuak, tuak_res_bits(*subscriber.tuak, rand, autn)));
  }
  return use(Milenage(subscriber.k, opc_of(subscriber.k, subscriber.op)));
}

}  // namespace

UsimAnswer authenticate(const Subscriber& subscriber, const Rand& rand, const Autn& autn) {
  return with_sim(subscriber, rand, &autn, [&](const auto& sim) {
    UsimAnswer answer = check_autn(sim, rand, autn);
    const auto res = sim.f2(rand);
    answer.res.assign(res.begin(), res.end());
    answer.ck = sim.f3(rand);
    answer.ik = sim.f4(rand);
    return answer;
  });
}

bool autn_verifies(const Subscriber& subscriber, const Rand& rand, const Autn& autn) {
  return with_sim(subscriber, rand, &autn,
                  [&](const auto& sim) { return check_autn(sim, rand, autn).mac_verifies; });
}

bool autn_verifies_with_op_swapped(const Subscriber& subscriber, const Rand& rand,
                                   const Autn& autn) {
  if (subscriber.algorithm == SimAlgorithm::xor_sim) return false;
  Subscriber swapped = subscriber;
  if (subscriber.algorithm == SimAlgorithm::tuak) {
    TuakKeys keys = *subscriber.tuak;
    keys.top = in_other_role(keys.top);
    swapped.tuak = std::make_shared<const TuakKeys>(keys);
  } else {
    swapped.op = in_other_role(subscriber.op);
  }
  return autn_verifies(swapped, rand, autn);
}

GsmAnswer authenticate_gsm(const Subscriber& subscriber, const Rand& rand) {
  return with_sim(subscriber, rand, nullptr, [&](const auto& sim) {
    return GsmAnswer{c2(sim.f2(rand)), c3(sim.f3(rand), sim.f4(rand))};
  });
}

std::size_t trial_cost(const Subscriber& subscriber) {
  if (subscriber.algorithm != SimAlgorithm::tuak) return 1;
  // Two or three Keccak permutations an iteration, for each size of RES that is tried.
  constexpr std::size_t kTuakCost = 5;
  const TuakKeys& keys = *subscriber.tuak;
  return kTuakCost * keys.iterations * (keys.res_bits ? 1 : kTuakResSizes.size() + 1);
}

}  // namespace cellkey
