// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/akma/digest.h"

#include <fmt/core.h>

#include "crypto/base64.h"
#include "crypto/hash.h"
#include "keystore/text.h"

namespace cellkey::akma {

namespace {

constexpr std::string_view kScheme = "digest ";

struct Credentials {
  std::string username, realm, nonce, uri, qop, nc, cnonce, response, algorithm;
};

constexpr std::pair<std::string_view, std::string Credentials::*> kParameters[] = {
    {"username", &Credentials::username},
    {"realm", &Credentials::realm},
    {"nonce", &Credentials::nonce},
    {"uri", &Credentials::uri},
    {"qop", &Credentials::qop},
    {"nc", &Credentials::nc},
    {"cnonce", &Credentials::cnonce},
    {"response", &Credentials::response},
    {"algorithm", &Credentials::algorithm}};

/// A token or a quoted string (RFC 9110, 5.6). One whose closing quote is missing is empty.
std::string take_value(std::string_view& text) {
  text = trim(text);
  if (!text.starts_with('"')) return std::string(trim(take_until(text, ',')));
  std::string value;
  std::size_t i = 1;
  for (; i < text.size() && text[i] != '"'; ++i) {
    if (text[i] == '\\' && i + 1 < text.size()) ++i;
    value += text[i];
  }
  if (i == text.size()) value.clear();
  text.remove_prefix(i);
  take_until(text, ',');
  return value;
}

Credentials parse(std::string_view text) {
  Credentials credentials;
  while (!text.empty()) {
    std::string_view name = take_until(text, '=');
    name = trim(name.substr(name.rfind(',') + 1));  // a list may have empty elements
    std::string value = take_value(text);
    for (const auto& [wanted, member] : kParameters) {
      if (equals_ignoring_case(name, wanted)) credentials.*member = value;
    }
  }
  return credentials;
}

std::optional<std::string_view> fqdn_in(std::string_view realm) {
  for (const std::string_view prefix : {"3GPP-bootstrapping-akma@", "3gpp-akma@"}) {
    if (realm.starts_with(prefix)) return realm.substr(prefix.size());
  }
  return std::nullopt;
}

/// RFC 7616, 3.4.1.
std::string response_of(const Credentials& sent, std::string_view method, bool uses_sha256,
                        const KAf& k_af) {
  const auto hash = [&](const std::string& text) {
    return uses_sha256 ? to_hex(sha256(as_octets(text))) : to_hex(md5(as_octets(text)));
  };
  const std::string secret =
      hash(fmt::format("{}:{}:{}", sent.username, sent.realm, to_base64(k_af.reveal())));
  const std::string request = hash(fmt::format("{}:{}", method, sent.uri));
  return hash(fmt::format("{}:{}:{}:{}:{}:{}", secret, sent.nonce, sent.nc, sent.cnonce, sent.qop,
                          request));
}

Proof proof_in(const Credentials& sent, const sbi::Message& request) {
  const bool uses_sha256 = equals_ignoring_case(sent.algorithm, "sha-256");
  const bool uses_md5 = sent.algorithm.empty() || equals_ignoring_case(sent.algorithm, "md5");
  const std::size_t digits = 2 * (uses_sha256 ? sizeof(Sha256Digest) : sizeof(Md5Digest));
  const bool is_whole = !sent.nonce.empty() && !sent.uri.empty() && !sent.nc.empty() &&
                        !sent.cnonce.empty() && sent.response.size() == digits &&
                        !request.head.method.empty();
  const bool is_supported = (uses_sha256 || uses_md5) && equals_ignoring_case(sent.qop, "auth");
  if (!is_whole || !is_supported) {
    if (request.loss == sbi::Loss::truncated) return {.gap = Gap::truncated};
    return {.gap = is_supported ? Gap::unreadable : Gap::unsupported_proof};
  }
  return {[sent, method = request.head.method, uses_sha256](const KAf& k_af) {
    return equals_ignoring_case(sent.response, response_of(sent, method, uses_sha256, k_af));
  }};
}

}  // namespace

bool may_be_digest(const sbi::Head& request) {
  return starts_ignoring_case(request.authorization, kScheme);
}

std::optional<Access> read_digest(const sbi::Message& request, std::optional<std::uint16_t> suite) {
  if (!may_be_digest(request.head)) return std::nullopt;
  const Credentials sent =
      parse(std::string_view(request.head.authorization).substr(kScheme.size()));
  const auto fqdn = fqdn_in(sent.realm);
  if (!fqdn || sent.username.empty()) return std::nullopt;
  Access access{Carrier::digest, AKid(sent.username),
                AfId(*fqdn, suite ? protocol_of_suite(*suite) : kDigestProtocol),
                proof_in(sent, request)};
  access.at = access.a_kid_at = access.proof->at = request.head.authorization_at;
  return access;
}

}  // namespace cellkey::akma
