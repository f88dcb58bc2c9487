// SPDX-License-Identifier: GPL-2.0-or-later
#include "dissectors/ussd/components.h"

#include "dissectors/ussd/ber.h"
#include "dissectors/ussd/limits.h"

namespace cellkey::ussd {

namespace {

constexpr std::uint8_t kInvoke = ber::constructed(1);
constexpr std::uint8_t kResultLast = ber::constructed(2);
constexpr std::uint8_t kError = ber::constructed(3);
constexpr std::uint8_t kReject = ber::constructed(4);
constexpr std::uint8_t kResultNotLast = ber::constructed(7);
constexpr std::uint8_t kLinkedId = ber::primitive(0);
constexpr std::uint8_t kMsisdn = ber::primitive(0);
constexpr std::int32_t kBeginSubscriberActivity = 54;

std::optional<Operation> ussd_operation(std::optional<std::int32_t> code) {
  for (const Operation operation : {Operation::process_data, Operation::process_request,
                                    Operation::request, Operation::notify}) {
    if (code == static_cast<std::int32_t>(operation)) return operation;
  }
  return std::nullopt;
}

class ComponentParser {
 public:
  ComponentParser(ByteView whole, Subscriber& subscriber, Arena& texts)
      : whole_(whole), subscriber_(subscriber), texts_(texts) {}

  /// Nothing if too little is left of it to say what it is.
  std::optional<Component> parse(const ber::Element& element) {
    component_.extent = Extent::of(element.whole, whole_);
    ber::Reader fields(element.content);
    const auto id = fields.next();
    if (!id || id->cut) return std::nullopt;
    if (id->tag == ber::kInteger) component_.invoke_id = id->integer();
    component_.id_extent = Extent::of(id->content, whole_);
    switch (element.tag) {
      case kInvoke:
        fields.next_if(kLinkedId);
        if (!parse_operation(fields)) return std::nullopt;
        break;
      case kResultLast:
      case kResultNotLast: parse_result(fields); break;
      case kError: parse_error(fields); break;
      case kReject: parse_reject(fields); break;
      default: return std::nullopt;
    }
    component_.cut |= element.cut || fields.damaged();
    return component_;
  }

 private:
  void parse_result(ber::Reader& fields) {
    component_.kind = Component::Kind::result;
    const auto result = fields.next_if(ber::kSequence);
    if (!result) return;
    ber::Reader result_fields(result->content);
    parse_operation(result_fields);
    component_.cut |= result_fields.damaged();
  }

  void parse_error(ber::Reader& fields) {
    component_.kind = Component::Kind::error;
    if (const auto code = fields.next_if(ber::kInteger)) set_cause(Cause::Source::map_error, *code);
  }

  void parse_reject(ber::Reader& fields) {
    constexpr Cause::Source kProblems[] = {
        Cause::Source::general_problem, Cause::Source::invoke_problem,
        Cause::Source::result_problem, Cause::Source::error_problem};
    component_.kind = Component::Kind::reject;
    const auto problem = fields.next();
    if (problem && problem->tag >= ber::primitive(0) && problem->tag <= ber::primitive(3)) {
      set_cause(kProblems[problem->tag - ber::primitive(0)], *problem);
    }
  }

  void set_cause(Cause::Source source, const ber::Element& code) {
    if (const auto value = code.integer()) component_.cause = {source, *value};
    component_.code_extent = Extent::of(code.content, whole_);
  }

  bool parse_operation(ber::Reader& fields) {
    const auto code = fields.next();
    if (!code || code->cut) return false;
    const auto local_code = code->tag == ber::kInteger ? code->integer() : std::nullopt;
    component_.operation = ussd_operation(local_code);
    component_.other_operation = !component_.operation;
    component_.code_extent = Extent::of(code->content, whole_);
    const auto parameter = fields.next();
    if (!parameter) return true;
    if (component_.operation) {
      parse_parameter(*parameter);
    } else if (local_code == kBeginSubscriberActivity && parameter->tag == ber::kSequence) {
      const auto imsi = ber::Reader(parameter->content).next_if(ber::kOctetString);
      if (imsi && !imsi->cut) subscriber_.learn({.imsi = decode_tbcd(imsi->content)});
    }
    return true;
  }

  void parse_parameter(const ber::Element& parameter) {
    if (parameter.tag == ber::kIa5String) return set_string(parameter, std::nullopt);
    ber::Reader fields(parameter.content);
    const auto coding = fields.next_if(ber::kOctetString);
    const auto string = fields.next_if(ber::kOctetString);
    if (parameter.tag != ber::kSequence || !coding || coding->content.size() != 1 || !string) {
      component_.other_parameter = true;
      return;
    }
    set_string(*string, coding->content[0]);
    while (const auto field = fields.next()) {
      if (field->tag == kMsisdn && !field->cut && component_.kind == Component::Kind::invoke) {
        subscriber_.learn({.msisdn = address_digits(field->content)});
      }
    }
  }

  void set_string(const ber::Element& string, std::optional<std::uint8_t> coding) {
    component_.cut |= string.cut;
    if (string.content.empty()) return;
    component_.string = coding ? decode_string(*coding, string.content, texts_)
                               : decode_ia5(string.content, texts_);
    component_.string_extent = Extent::of(string.content, whole_);
  }

  ByteView whole_;
  Subscriber& subscriber_;
  Arena& texts_;
  Component component_;
};

}  // namespace

void parse_components(ByteView components, ByteView whole, Message& message, Arena& texts) {
  ber::Reader reader(components);
  while (const auto element = reader.next()) {
    if (message.components.size() == kMaxComponents) {
      message.incomplete = true;
      return;
    }
    const auto component = ComponentParser(whole, message.subscriber, texts).parse(*element);
    if (!component || component->cut) message.incomplete = true;
    if (component) message.components.push_back(*component);
  }
  message.incomplete |= reader.damaged();
}

std::string address_digits(ByteView address) {
  return address.empty() ? "" : decode_tbcd(address.subspan(1));
}

}  // namespace cellkey::ussd
