// SPDX-License-Identifier: GPL-2.0-or-later
// Objects of one type that come and go, in an arena.
#pragma once

#include <new>
#include <utility>

#include "dissectors/common/arena.h"

#if __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, size)
#define ASAN_UNPOISON_MEMORY_REGION(start, size)
#endif

namespace cellkey {

/// Each object must be destroyed before the arena is. Its memory then serves the next.
template <class Object>
class Recycler {
 public:
  explicit Recycler(Arena& arena) : arena_(arena) {}

  template <class... Arguments>
  Object* make(Arguments&&... arguments) {
    void* place = spare_;
    if (place != nullptr) {
      ASAN_UNPOISON_MEMORY_REGION(place, sizeof(Object));
      spare_ = spare_->next;
    } else {
      place = arena_.allocate(sizeof(Object), alignof(Object));
    }
    return new (place) Object(std::forward<Arguments>(arguments)...);
  }

  void destroy(Object* object) {
    static_assert(sizeof(Object) >= sizeof(Spare));
    static_assert(alignof(Object) >= alignof(Spare));
    object->~Object();
    spare_ = new (object) Spare{spare_};
    ASAN_POISON_MEMORY_REGION(spare_, sizeof(Object));
  }

 private:
  struct Spare {
    Spare* next;
  };

  Arena& arena_;
  Spare* spare_ = nullptr;
};

}  // namespace cellkey
