// SPDX-License-Identifier: GPL-2.0-or-later
// The limits on key files. docs/keys.md lists them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace cellkey {

inline constexpr std::uint64_t kMaxKeyFileSize = std::uint64_t{2} << 30;
/// A line of CSV, an object of JSON or a whole YAML file.
inline constexpr std::size_t kMaxKeyRecordSize = 1 << 20;
/// Quoted cells may hold line ends.
inline constexpr std::uint32_t kMaxLinesInRow = 100;
/// So that a large file of another kind in a key folder is put aside quickly.
inline constexpr std::uint32_t kMaxLinesBeforeHeader = 1000;
inline constexpr std::size_t kMaxKeyFileNesting = 64;
inline constexpr std::size_t kMaxKeyRows = 10'000'000;
inline constexpr std::size_t kMaxProblemsInFile = 1'000'000;
inline constexpr std::size_t kMaxIdentityLength = 1024;
inline constexpr std::size_t kMaxGroupIdDigits = 8;
inline constexpr std::size_t kMaxKeyFolderEntries = 50'000;
inline constexpr std::size_t kMaxKeyFolderDepth = 8;
inline constexpr std::size_t kMaxProblemsListed = 100;

}  // namespace cellkey
