# SPDX-License-Identifier: GPL-2.0-or-later
cellkey_unit_test(vgcs SOURCES limits_test.cpp vgcs_test.cpp LINK cellkey_vgcs_core)
