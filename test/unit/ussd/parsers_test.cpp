// SPDX-License-Identifier: GPL-2.0-or-later
// The parsers on input that no sound capture holds. Sound input is in test/pcaps/ussd-*.
#include <gtest/gtest.h>

#include "dissectors/ussd/ber.h"
#include "dissectors/ussd/components.h"
#include "dissectors/ussd/dtap.h"
#include "dissectors/ussd/limits.h"
#include "dissectors/ussd/sip.h"
#include "dissectors/ussd/tcap.h"
#include "dissectors/ussd/ussd_xml.h"

namespace cellkey::ussd {
namespace {

Arena texts;

Bytes hex(std::string_view text) { return from_hex(text).value(); }

std::string repeated(std::string_view piece, std::size_t count) {
  std::string text;
  while (count-- > 0) text += piece;
  return text;
}

TEST(Ber, SkipsAnyDepthOfIndefiniteLengths) {
  const Bytes octets = hex(repeated("3080", 100'000) + repeated("0000", 100'000) + "020105");
  ber::Reader reader(octets);
  EXPECT_EQ(reader.next().value().whole.size(), 400'000U);
  EXPECT_EQ(reader.next().value().integer(), 5);
  EXPECT_FALSE(reader.damaged());
}

TEST(Ber, ALengthThatWouldOverflowIsACut) {
  const Bytes octets = hex("0489010000000000000001aa");
  const ber::Element element = ber::Reader(octets).next().value();
  EXPECT_TRUE(element.cut);
  EXPECT_EQ(to_hex(element.content), "aa");
}

TEST(Ber, ReadsLongTagsAndNegativeIntegers) {
  const Bytes octets = hex("9f810001aa0201ff");
  EXPECT_EQ(ber::find(octets, {ber::kInteger}).value().integer(), -1);
}

TEST(Coding, BrokenUtf16KeepsTheRest) {
  EXPECT_EQ(decode_string(0x48, hex("d83d0041dc00004200"), texts).content, "\ufffdA\ufffdB\ufffd");
}

TEST(Coding, AnEscapeThatLeadsNowhereIsASpace) {
  EXPECT_EQ(decode_string(0x0f, hex("c10d"), texts).content, "A ");
  EXPECT_EQ(decode_string(0x0f, hex("9b4d10"), texts).content, " A");
}

TEST(Coding, AStringMayBeShorterThanItsLanguagePrefix) {
  EXPECT_EQ(decode_string(0x10, hex("41"), texts).content, "");
  EXPECT_EQ(decode_string(0x11, hex("41"), texts).content, "");
}

TEST(Components, AreLimitedInNumber) {
  const Bytes octets = hex(repeated("a203020101", kMaxComponents + 1));
  Message message;
  parse_components(octets, octets, message, texts);
  EXPECT_EQ(message.components.size(), kMaxComponents);
  EXPECT_TRUE(message.incomplete);
}

TEST(Tcap, EveryCutIsNoticed) {
  const Bytes end =
      hex("641d490101"
          "6c18a216020101301102013b300c04010f040741e19058341e1b");
  ASSERT_FALSE(parse_tcap(end, texts).value().message.incomplete);
  for (std::size_t length = 0; length < end.size(); ++length) {
    const auto tcap = parse_tcap(ByteView(end).first(length), texts);
    EXPECT_TRUE(!tcap || tcap->message.incomplete) << length;
  }
}

TEST(Tcap, NamesWhyADialogueWasRefused) {
  const Bytes abort =
      hex("672f4901016b2a2828060700118605010101a01d611b80020780a109060704000001001301"
          "a203020101a305a103020102");
  const Cause cause = parse_tcap(abort, texts).value().message.cause;
  EXPECT_EQ(cause.source, Cause::Source::refusal);
  EXPECT_EQ(cause.value, 2);
}

TEST(Dtap, ACutImsiIsNone) {
  EXPECT_EQ(parse_identity(hex("0519080910100000000010")).value().imsi, "001010000000001");
  EXPECT_EQ(parse_identity(hex("05190809101000")).value().imsi, "");
}

TEST(Sip, ReadsFoldedAndCompactHeadersAndObeysTheLength) {
  const SipMessage sip =
      parse_sip("INFO sip:x SIP/2.0\ni: 7\nc:\n Application/VND.3gpp.ussd+xml ;a=b\nl: 2\n\nabcd")
          .value();
  EXPECT_EQ(sip.call_id, "7");
  EXPECT_EQ(sip.ussd_body, "ab");
  EXPECT_FALSE(sip.cut);
}

TEST(Sip, OnlyFailuresOfAnInviteCount) {
  EXPECT_TRUE(parse_sip("SIP/2.0 302 Moved\r\ni: 7\r\nCSeq: 1 INVITE\r\n\r\n"));
  EXPECT_FALSE(parse_sip("SIP/2.0 299 Odd\r\ni: 7\r\nCSeq: 1 INVITE\r\n\r\n"));
  EXPECT_FALSE(parse_sip("SIP/2.0 481 Gone\r\ni: 7\r\nCSeq: 2 INFO\r\n\r\n"));
}

TEST(Sip, MultipartNestingIsLimited) {
  const auto nested = [](int depth) {
    std::string text = "INFO sip:x SIP/2.0\ni: 7\n";
    while (depth-- > 0) {
      const std::string boundary = std::to_string(depth);
      text.append("c: multipart/mixed;boundary=").append(boundary);
      text.append("\n\n--").append(boundary).append("\n");
    }
    return text + "c: application/vnd.3gpp.ussd+xml\n\nbody";
  };
  EXPECT_TRUE(parse_sip(nested(kMaxMultipartDepth)).value().ussd_body);
  EXPECT_FALSE(parse_sip(nested(kMaxMultipartDepth + 1)).value().ussd_body);
}

TEST(Sip, FindsTelephoneNumbers) {
  EXPECT_EQ(telephone_number("sip:%2B44123;npdi@host;tag=9"), "44123");
  EXPECT_EQ(telephone_number("\"<tel:9>\\\"\" <tel:+1-555;phone-context=a>"), "1555");
  EXPECT_EQ(telephone_number("<sip:user12@host>"), "");
  EXPECT_EQ(telephone_number("<sip:192.0.2.1>"), "");
}

TEST(Xml, IgnoresPrefixesAndAByteOrderMark) {
  const UssdXml xml = parse_ussd_xml(
      "\xef\xbb\xbf<u:ussd-data><u:ussd-string> a<![CDATA[\r\n]]>b\u00a0 </u:ussd-string>"
      "<u:anyExt><u:UnstructuredSS-Notify/></u:anyExt></u:ussd-data>");
  EXPECT_FALSE(xml.damaged);
  EXPECT_EQ(xml.string, "a\nb\u00a0");
  EXPECT_EQ(xml.marked, Operation::notify);
}

TEST(Xml, RefusesEntitiesOfItsOwnAndLongBodies) {
  EXPECT_TRUE(
      parse_ussd_xml("<!DOCTYPE a [<!ENTITY e 'x'>]><ussd-string>&e;</ussd-string>").damaged);
  EXPECT_TRUE(parse_ussd_xml("<a>" + std::string(kMaxXmlOctets, ' ') + "</a>").damaged);
  EXPECT_FALSE(parse_ussd_xml(repeated("<a>", 9000) + repeated("</a>", 9000)).damaged);
}

}  // namespace
}  // namespace cellkey::ussd
