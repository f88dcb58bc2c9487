# SPDX-License-Identifier: GPL-2.0-or-later
cellkey_library(common SOURCES arena.cpp table.cpp text.cpp
                LINK cellkey_keystore PkgConfig::GLib tsl::robin_map)
