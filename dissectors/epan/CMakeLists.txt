# SPDX-License-Identifier: GPL-2.0-or-later
cellkey_library(epan
  SOURCES flow_graph.cpp follow.cpp printed_fields.cpp report.cpp
          frame.cpp guard.cpp item_search.cpp protocol.cpp statistics.cpp stock_fields.cpp tree.cpp
          wanted_fields.cpp
  LINK cellkey_common PkgConfig::Wireshark)
