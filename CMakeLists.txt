# SPDX-License-Identifier: GPL-2.0-or-later
cmake_minimum_required(VERSION 3.22)
project(cellkey VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Wireshark plugin for UMTS security, USSD, AKMA and voice group call keys")

option(CELLKEY_TESTS "Build the tests" OFF)
option(CELLKEY_BENCHMARKS "Build the benchmarks" OFF)
option(CELLKEY_SANITIZE "Build with ASan and UBSan, and the fuzzers with libFuzzer (needs Clang)" OFF)
option(CELLKEY_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/Targets.cmake)

find_package(PkgConfig REQUIRED)
pkg_check_modules(GLib REQUIRED IMPORTED_TARGET glib-2.0)
pkg_check_modules(Wireshark REQUIRED IMPORTED_TARGET wireshark>=4.0)
string(REGEX MATCH "^[0-9]+\\.[0-9]+" WIRESHARK_SERIES ${Wireshark_VERSION})
find_package(OpenSSL 3 REQUIRED COMPONENTS Crypto)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_package(tsl-robin-map REQUIRED)

add_subdirectory(crypto)
add_subdirectory(keystore)
add_subdirectory(dissectors)
add_subdirectory(plugin)
add_subdirectory(cli)

include(cmake/Install.cmake)
include(cmake/Package.cmake)

if(CELLKEY_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()

if(CELLKEY_BENCHMARKS)
  add_subdirectory(bench)
endif()
