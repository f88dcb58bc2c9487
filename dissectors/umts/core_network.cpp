// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/umts/core_network.h"

namespace cellkey::umts {

std::shared_ptr<CoreNetwork::Link> CoreNetwork::link_of(const CoreMessage& message) {
  const LinkEnd end =
      message.step == CoreMessage::Step::opens ? message.source : message.destination;
  if (end == 0) return std::make_shared<Link>();
  std::shared_ptr<Link>& known = links_[end];
  if (!known || message.step == CoreMessage::Step::opens) known = std::make_shared<Link>();
  std::shared_ptr<Link> link = known;
  if (message.step == CoreMessage::Step::confirms) links_[message.source] = link;
  if (message.step == CoreMessage::Step::releases) {
    links_.erase(message.source);
    links_.erase(message.destination);
  }
  return link;
}

std::optional<AuthenticationResult> CoreNetwork::follow(const CoreMessage& message) {
  const std::shared_ptr<Link> link = link_of(message);
  if (!message.permanent_imsi.empty()) {
    // Another subscriber means that the reference was used again, unseen.
    if (!link->permanent_imsi.empty() && link->permanent_imsi != message.permanent_imsi) *link = {};
    link->imsi = link->permanent_imsi = message.permanent_imsi;
    if (link->key) keys_.name_subscriber(link->key, link->permanent_imsi, message.frame);
  }
  if (message.ik || message.ck) {
    const char* carrier =
        message.relocates ? "RANAP RELOCATION REQUEST" : "RANAP SECURITY MODE COMMAND";
    link->key = keys_.learn({.origin = Origin::in_frame(message.frame, carrier),
                             .ck = message.ck,
                             .ik = message.ik,
                             .imsi = link->permanent_imsi});
    if (message.relocates) keys_.expect_mid_call(link->key);
  }
  auto result = authentications_.follow(message.nas, message.frame, link->imsi, link->challenge);
  // Outside a connection, an answer cannot be paired with its challenge.
  const bool connected = message.source != 0 || message.destination != 0;
  return connected ? std::move(result) : std::nullopt;
}

}  // namespace cellkey::umts
