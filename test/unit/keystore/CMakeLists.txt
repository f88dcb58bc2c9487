# SPDX-License-Identifier: GPL-2.0-or-later
pkg_check_modules(Osmogsm REQUIRED IMPORTED_TARGET libosmogsm)

cellkey_unit_test(keystore
  SOURCES files_test.cpp limits_test.cpp rows_test.cpp support.cpp usim_test.cpp
  LINK cellkey_keystore PkgConfig::Osmogsm)

# Debian 13's libosmocore deprecates osmo_auth_gen_vec, and Debian 12's lacks its successor.
target_compile_options(test_keystore PRIVATE
                       $<$<CXX_COMPILER_ID:GNU,Clang>:-Wno-deprecated-declarations>)
