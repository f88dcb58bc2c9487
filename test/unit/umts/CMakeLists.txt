# SPDX-License-Identifier: GPL-2.0-or-later
cellkey_unit_test(umts SOURCES limits_test.cpp umts_test.cpp LINK cellkey_umts_core)
