// SPDX-License-Identifier: GPL-2.0-or-later
// A row's cells, for parsers that hand over one value at a time.
#pragma once

#include "keystore/columns.h"
#include "keystore/wiped_text.h"

namespace cellkey {

class StoredCells {
 public:
  void set(KeyColumn column, std::string_view text) {
    texts_[column].assign(text.begin(), text.end());
    cells_[column] = view(texts_[column]);
    empty_ = false;
  }

  void clear() {
    cells_ = {};
    empty_ = true;
  }

  bool empty() const { return empty_; }
  const KeyCells& cells() const { return cells_; }

  StoredCells() = default;
  StoredCells(const StoredCells&) = delete;
  StoredCells& operator=(const StoredCells&) = delete;

 private:
  ByColumn<WipedText> texts_;
  KeyCells cells_;
  bool empty_ = true;
};

}  // namespace cellkey
