// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/map_carrier.h"

namespace cellkey::ussd {

namespace {

/// CAP and INAP use the same operation codes for other things, with other parameters.
void pass_over_lookalikes(Message& message) {
  for (Component& component : message.components) {
    if (!component.other_parameter) continue;
    component.operation.reset();
    component.other_operation = true;
  }
}

}  // namespace

void MapCarrier::read(std::string_view calling, std::string_view called, const Captured& tcap) {
  auto parsed = parse_tcap(tcap.octets, tracker_.texts());
  if (!parsed) return;
  Message& message = parsed->message;
  const Role role = message.role;
  const bool is_last = role == Role::ending || role == Role::abort;
  const Key own_key = is_last ? 0 : key_of(calling, parsed->otid);
  const Party sender = find_sender(own_key, key_of(called, parsed->dtid), role, tcap.octets);
  Dialogue& dialogue = *sender.dialogue;
  if (dialogue.repeats(tcap.octets)) {
    return tracker_.add_duplicate(dialogue, sender.end, tcap, role);
  }
  if (!is_last) bind(own_key, sender);
  if (dialogue.stream == nullptr && !message.announces_ussd) pass_over_lookalikes(message);
  tracker_.add(dialogue, sender.end, {Carrier::map, calling, called}, tcap, std::move(message));
  if (is_last && dialogue.stream == nullptr) forget(dialogue);
}

MapCarrier::Key MapCarrier::key_of(std::string_view address, ByteView transaction_id) {
  if (transaction_id.empty()) return 0;
  std::uint32_t& number = address_numbers_[address];
  if (number == 0) number = ++addresses_seen_;
  return Key{number} << 35 | Key{transaction_id.size()} << 32 | big_endian(transaction_id);
}

MapCarrier::Party MapCarrier::new_dialogue() {
  return {std::allocate_shared<Dialogue>(std::pmr::polymorphic_allocator<>(&dialogue_pool_))};
}

MapCarrier::Party MapCarrier::find_sender(Key own_key, Key peer_key, Role role, ByteView octets) {
  if (role == Role::opening) {
    const Party* known = parties_.find(own_key);
    if (known != nullptr && known->dialogue->repeats(octets)) return *known;
    return new_dialogue();
  }
  if (const Party* peer = parties_.find(peer_key)) return {peer->dialogue, other(peer->end)};
  // The opener goes on, and the capture lacks the Continue that gave the other end's id.
  const Party* opener = parties_.find(own_key);
  const bool resumes = opener != nullptr && opener->dialogue->is_open() &&
                       opener->dialogue->keys[other(opener->end)] == 0;
  Party sender = resumes ? *opener : new_dialogue();
  bind(peer_key, {sender.dialogue, other(sender.end)});
  return sender;
}

void MapCarrier::bind(Key key, const Party& party) {
  parties_[key] = party;
  party.dialogue->keys[party.end] = key;
}

void MapCarrier::forget(const Dialogue& dialogue) {
  for (const Key key : dialogue.keys) {
    const Party* holder = parties_.find(key);
    if (holder != nullptr && holder->dialogue.get() == &dialogue) parties_.erase(key);
  }
}

}  // namespace cellkey::ussd
