# SPDX-License-Identifier: GPL-2.0-or-later
cellkey_unit_test(ussd SOURCES limits_test.cpp parsers_test.cpp tracker_test.cpp LINK cellkey_ussd_core)
