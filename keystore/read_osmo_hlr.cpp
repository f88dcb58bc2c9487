// SPDX-License-Identifier: GPL-2.0-or-later
#include <fmt/core.h>
#include <glib.h>
#include <sqlite3.h>

#include <memory>

#include "keystore/limits.h"
#include "keystore/readers.h"

namespace cellkey {

namespace {

namespace fs = std::filesystem;

using Database = std::unique_ptr<sqlite3, decltype(&sqlite3_close)>;
using Statement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

constexpr const char* kQuery =
    "SELECT subscriber.id, imsi, algo_id_3g, k, op, opc FROM subscriber "
    "JOIN auc_3g ON auc_3g.subscriber_id = subscriber.id";
enum Result { kId, kImsi, kAlgorithm, kK, kOp, kOpc };

// libosmocore's enum osmo_auth_algo.
constexpr int kXor = 4;
constexpr int kMilenage = 5;
constexpr int kTuak = 7;

constexpr int kBusyTimeoutMs = 1000;
constexpr int kStepsPerCheck = 1000;
// A sound database takes some 15 steps a subscriber, and 100 octets or more.
constexpr std::uintmax_t kStepsPerOctet = 4;

// SQLite's longer messages may quote the file.
KeyFileError failure(int code) {
  return KeyFileError(fmt::format("the database cannot be read: {}", sqlite3_errstr(code)));
}

std::uintmax_t size_or_zero(const fs::path& path) {
  std::error_code error;
  const std::uintmax_t size = fs::file_size(path, error);
  return error ? 0 : size;
}

// Even a reader makes -wal and -shm files beside a database, unless it is called immutable. That
// is true enough while no writer has left a log there.
Database open_read_only(const fs::path& path, bool has_log) {
  const std::unique_ptr<gchar, decltype(&g_free)> escaped(
      g_uri_escape_string(path.c_str(), "/", FALSE), g_free);
  const std::string uri = fmt::format("file://{}{}", escaped.get(), has_log ? "" : "?immutable=1");
  sqlite3* handle = nullptr;
  const int code = sqlite3_open_v2(
      uri.c_str(), &handle, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX, nullptr);
  Database database(handle, sqlite3_close);
  if (code != SQLITE_OK) throw failure(code);
  sqlite3_busy_timeout(handle, kBusyTimeoutMs);
  // Nothing in the file's schema gets to run, and no key goes into a temporary file.
  sqlite3_db_config(handle, SQLITE_DBCONFIG_ENABLE_VIEW, 0, nullptr);
  sqlite3_db_config(handle, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, nullptr);
  sqlite3_drop_modules(handle, nullptr);
  sqlite3_limit(handle, SQLITE_LIMIT_LENGTH, static_cast<int>(kMaxKeyRecordSize));
  sqlite3_exec(handle, "PRAGMA temp_store = MEMORY", nullptr, nullptr, nullptr);
  return database;
}

std::string_view text_of(sqlite3_stmt* row, Result column) {
  const auto* text = reinterpret_cast<const char*>(sqlite3_column_text(row, column));
  if (text == nullptr) return {};
  return {text, static_cast<std::size_t>(sqlite3_column_bytes(row, column))};
}

void add_subscriber(sqlite3_stmt* row, RowSink& sink) {
  const auto id = static_cast<std::uint32_t>(sqlite3_column_int64(row, kId));
  const int algorithm = sqlite3_column_int(row, kAlgorithm);
  KeyCells cells;
  cells[KeyColumn::imsi] = text_of(row, kImsi);
  cells[KeyColumn::k] = text_of(row, kK);
  cells[algorithm == kTuak ? KeyColumn::top : KeyColumn::op] = text_of(row, kOp);
  cells[algorithm == kTuak ? KeyColumn::topc : KeyColumn::opc] = text_of(row, kOpc);
  cells[KeyColumn::algorithm] = algorithm == kMilenage ? "milenage"
                                : algorithm == kXor    ? "xor"
                                : algorithm == kTuak   ? "tuak"
                                                       : "other";
  sink.add(cells, id);
}

}  // namespace

bool looks_like_sqlite(std::string_view start) {
  using namespace std::string_view_literals;
  return start.starts_with("SQLite format 3\0"sv);
}

void read_osmo_hlr(const fs::path& path, RowSink& sink) {
  std::error_code error;
  const fs::path file = fs::canonical(path, error);
  if (error) throw failure(SQLITE_CANTOPEN);
  const std::uintmax_t log_size =
      size_or_zero(file.string() + "-wal") + size_or_zero(file.string() + "-journal");
  std::uintmax_t checks_left =
      (size_or_zero(file) + log_size) * kStepsPerOctet / kStepsPerCheck + 1;
  const Database database = open_read_only(file, log_size != 0);
  sqlite3_progress_handler(
      database.get(), kStepsPerCheck,
      [](void* left) { return (*static_cast<std::uintmax_t*>(left))-- == 0 ? 1 : 0; },
      &checks_left);

  sqlite3_stmt* handle = nullptr;
  int code = sqlite3_prepare_v2(database.get(), kQuery, -1, &handle, nullptr);
  const Statement query(handle, sqlite3_finalize);
  if (code == SQLITE_ERROR) return;  // some other program's tables
  if (code != SQLITE_OK) throw failure(code);
  sink.begin(KeyFormat::osmo_hlr, "row");
  while ((code = sqlite3_step(handle)) == SQLITE_ROW) add_subscriber(handle, sink);
  if (code == SQLITE_INTERRUPT) {
    throw KeyFileError("the database takes more work to read than a sound one of its size");
  }
  if (code != SQLITE_DONE) throw failure(code);
}

}  // namespace cellkey
