// SPDX-License-Identifier: GPL-2.0-or-later
// The ciphers beside their fastest peers. A name is FIGURE/cellkey or FIGURE/peer.
#include <benchmark/benchmark.h>
#include <botan/block_cipher.h>

#include <numeric>

#include "crypto/keystream_cache.h"
#include "crypto/milenage.h"
#include "crypto/uea1_batch.h"
#include "crypto/words.h"

#ifdef CELLKEY_HAVE_IPSEC_MB
#include <intel-ipsec-mb.h>
#endif

namespace cellkey {
namespace {

constexpr Octets<16> kKey = {3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7, 9, 3};
constexpr std::uint8_t kBearer = 4;
constexpr std::size_t kShortPdu = 40;
constexpr std::size_t kLongPdu = 1500;

/// Times `cipher` on the PDUs of a bearer, once it has shown that it computes `algorithm`.
template <class Cipher>
void time_pdus(benchmark::State& state, Uea algorithm, std::size_t octets, Cipher cipher) {
  const F8 reference(algorithm, CipherKey(kKey));
  F8Input input{.bearer = kBearer, .direction = Direction::downlink};
  Bytes pdu(octets);
  for (; input.count < 100; ++input.count) {
    cipher(input, pdu);
    reference.apply(input, pdu, Bits::of(pdu));
  }
  if (pdu != Bytes(octets)) return state.SkipWithError("it gives another keystream than cellkey");

  for ([[maybe_unused]] const auto iteration : state) {
    cipher(input, pdu);
    ++input.count;
    benchmark::DoNotOptimize(pdu.data());
    benchmark::ClobberMemory();
  }
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(octets));
}

void one_by_one(benchmark::State& state, Uea algorithm, std::size_t octets) {
  const F8 f8(algorithm, CipherKey(kKey));
  time_pdus(state, algorithm, octets,
            [&](F8Input input, Bytes& pdu) { f8.apply(input, pdu, Bits::of(pdu)); });
}

/// As the plugin does it, so the cache's bookkeeping is part of the figure.
void through_cache(benchmark::State& state, std::size_t octets) {
  const F8 f8(Uea::uea1, CipherKey(kKey));
  KeystreamCache cache;
  time_pdus(state, Uea::uea1, octets,
            [&](F8Input input, Bytes& pdu) { cache.apply(f8, input, pdu, Bits::of(pdu)); });
}

/// Keystream alone, to compare the paths with each other.
void on_path(benchmark::State& state, const Uea1Path& path) {
  const Kasumi cipher(kKey);
  const Kasumi modified(kKey, Uea1::kKeyModifier);
  std::vector<std::uint32_t> counts(path.lanes);
  std::iota(counts.begin(), counts.end(), 0);
  Bytes out(path.lanes * kShortPdu);
  while (state.KeepRunningBatch(static_cast<std::int64_t>(path.lanes))) {
    path.run({cipher, modified, counts, 0, kShortPdu, out});
    benchmark::ClobberMemory();
  }
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(kShortPdu));
}

/// Botan has the block cipher only. Both its keys are expanded once, as ours are.
void botan_f8(benchmark::State& state, std::size_t octets) {
  const auto cipher = Botan::BlockCipher::create_or_throw("KASUMI");
  const auto modified = Botan::BlockCipher::create_or_throw("KASUMI");
  Octets<16> modified_key = kKey;
  for (std::uint8_t& octet : modified_key) octet ^= Uea1::kKeyModifier;
  cipher->set_key(kKey.data(), kKey.size());
  modified->set_key(modified_key.data(), modified_key.size());

  const auto encrypt = [](const Botan::BlockCipher& under, std::uint64_t block) {
    Octets<8> buffer{};
    store_native(buffer.data(), swap_to_big_endian(block));
    under.encrypt(buffer.data());
    return swap_to_big_endian(load_native(buffer.data()));
  };
  time_pdus(state, Uea::uea1, octets, [&](F8Input input, std::span<std::uint8_t> pdu) {
    const std::uint64_t a = encrypt(*modified, std::uint64_t{input.count} << 32 | input.channel());
    std::uint64_t block = 0;
    for (std::size_t n = 0; 8 * n < pdu.size(); ++n) {
      block = encrypt(*cipher, a ^ n ^ block);
      xor_block(pdu.subspan(8 * n), block);
    }
  });
}

#ifdef CELLKEY_HAVE_IPSEC_MB
void ipsec_mb_uea2(benchmark::State& state) {
  const std::unique_ptr<IMB_MGR, void (*)(IMB_MGR*)> manager(alloc_mb_mgr(0), free_mb_mgr);
  if (!manager) return state.SkipWithError("IPsec-MB has no memory for its manager");
  init_mb_mgr_auto(manager.get(), nullptr);
  snow3g_key_schedule_t schedule;
  IMB_SNOW3G_INIT_KEY_SCHED(manager, kKey.data(), &schedule);
  time_pdus(state, Uea::uea2, kLongPdu, [&](F8Input input, Bytes& pdu) {
    Octets<16> iv{};
    snow3g_f8_iv_gen(input.count, input.bearer, static_cast<std::uint8_t>(input.direction),
                     iv.data());
    IMB_SNOW3G_F8_1_BUFFER(manager, &schedule, iv.data(), pdu.data(), pdu.data(), kLongPdu);
  });
}
#endif

/// What one subscriber costs when a challenge names nobody: a new K, then AK and MAC-A.
void milenage_trial(benchmark::State& state) {
  SubscriberKey k(kKey);
  const Opc opc(kKey);
  for ([[maybe_unused]] const auto iteration : state) {
    ++k.fill()[0];
    const Milenage milenage(k, opc);
    benchmark::DoNotOptimize(milenage.f1(kKey, milenage.f5(kKey), {}));
  }
}

void register_benchmarks() {
  using benchmark::RegisterBenchmark;
  RegisterBenchmark("kasumi-single/cellkey", one_by_one, Uea::uea1, kShortPdu);
  RegisterBenchmark("kasumi-single/peer", botan_f8, kShortPdu);
  RegisterBenchmark("kasumi-batch/cellkey", through_cache, kShortPdu);
  RegisterBenchmark("kasumi-batch/peer", botan_f8, kShortPdu);
  RegisterBenchmark("kasumi-batch-long/cellkey", through_cache, kLongPdu);
  RegisterBenchmark("kasumi-batch-long/peer", botan_f8, kLongPdu);
  for (const Uea1Path& path : uea1_paths()) {
    const std::string figure = "kasumi-path-" + std::string(path.name);
    RegisterBenchmark((figure + "/cellkey").c_str(), on_path, path);
    RegisterBenchmark((figure + "/peer").c_str(), botan_f8, kShortPdu);
  }
  RegisterBenchmark("snow3g/cellkey", one_by_one, Uea::uea2, kLongPdu);
#ifdef CELLKEY_HAVE_IPSEC_MB
  RegisterBenchmark("snow3g/peer", ipsec_mb_uea2);
#endif
  RegisterBenchmark("milenage-trial/cellkey", milenage_trial);
}

}  // namespace
}  // namespace cellkey

int main(int argc, char** argv) {
  cellkey::register_benchmarks();
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 1;
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
