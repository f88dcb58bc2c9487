# SPDX-License-Identifier: GPL-2.0-or-later
# Compiler settings, and the one way a library or a unit test is declared.

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Parsing the standard library and Wireshark's headers once for each library, and not for each file,
# makes the build and clang-tidy several times faster. So names in anonymous namespaces must differ
# within a library. -DCMAKE_UNITY_BUILD=OFF suits work on one file.
option(CMAKE_UNITY_BUILD "Compile each library as one unit" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-Wno-subobject-linkage)  # it takes the included sources for headers
endif()

include_directories(${PROJECT_SOURCE_DIR})
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # Designated initialisers leave members at their defaults on purpose.
  add_compile_options(-Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
                      -Wno-missing-field-initializers -fstack-protector-strong
                      $<$<BOOL:${CELLKEY_WERROR}>:-Werror>)
  # An index out of range stops the program instead of reading what lies behind a buffer.
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
endif()

# The plugin runs between stock's dissectors, with cold caches, where each jump on the way counts.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-fno-plt CELLKEY_HAS_NO_PLT)
add_compile_options($<$<BOOL:${CELLKEY_HAS_NO_PLT}>:-fno-plt>)

if(CELLKEY_SANITIZE)
  if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    message(FATAL_ERROR "CELLKEY_SANITIZE needs Clang: add -DCMAKE_CXX_COMPILER=clang++")
  endif()
  add_compile_options(-O1 -gline-tables-only -fno-omit-frame-pointer -fno-sanitize-recover=all
                      -fsanitize=address,undefined,fuzzer-no-link)
  add_link_options(-fsanitize=address,undefined)
endif()

# cellkey_library(<name> SOURCES <file>... [LINK <target>...]) declares cellkey_<name>.
function(cellkey_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  add_library(cellkey_${name} STATIC ${arg_SOURCES})
  target_link_libraries(cellkey_${name} PUBLIC ${arg_LINK})
endfunction()

# cellkey_unit_test(<name> SOURCES <file>... LINK <target>...) declares the program test_<name>,
# whose tests CTest lists as unit.<name>.*.
function(cellkey_unit_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  add_executable(test_${name} ${arg_SOURCES})
  target_link_libraries(test_${name} PRIVATE ${arg_LINK} GTest::gtest_main)
  target_compile_definitions(test_${name} PRIVATE CELLKEY_TEST_DIR="${PROJECT_SOURCE_DIR}/test")
  # The code under test is optimised; the tests themselves only need to compile quickly.
  target_compile_options(test_${name} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
  gtest_discover_tests(test_${name} TEST_PREFIX unit.${name}. DISCOVERY_MODE PRE_TEST
                       NO_PRETTY_VALUES)
endfunction()
