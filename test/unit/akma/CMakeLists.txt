# SPDX-License-Identifier: GPL-2.0-or-later
cellkey_unit_test(akma SOURCES limits_test.cpp parsers_test.cpp state_test.cpp LINK cellkey_akma_core)
