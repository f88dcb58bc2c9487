# SPDX-License-Identifier: GPL-2.0-or-later
find_package(CLI11 2 REQUIRED)
find_package(Threads REQUIRED)
pkg_get_variable(WIRESHARK_PLUGIN_FOLDER wireshark plugindir)

# The readers and the formats, which start no program and open no file.
cellkey_library(cli_core
  SOURCES
    collector.cpp
    complaints.cpp
    csv_format.cpp
    html_format.cpp
    item.cpp
    json_format.cpp
    key_harvest.cpp
    outline.cpp
    pcapng.cpp
    report.cpp
    terminal.cpp
    text_format.cpp
    verdicts.cpp
  LINK cellkey_common cellkey_keystore nlohmann_json::nlohmann_json)

cellkey_library(cli
  SOURCES
    calc.cpp
    calc_values.cpp
    capture_files.cpp
    command.cpp
    decipher.cpp
    descriptor.cpp
    dissection_options.cpp
    dissector.cpp
    doctor.cpp
    hide_root.cpp
    install.cpp
    keys.cpp
    merge.cpp
    output_file.cpp
    plugin_diagnosis.cpp
    process.cpp
    progress.cpp
    read.cpp
    report_options.cpp
    tshark.cpp
    wireshark_folders.cpp
  LINK cellkey_cli_core CLI11::CLI11 Threads::Threads)
pkg_get_variable(WIRESHARK_PREFIX wireshark prefix)
target_compile_definitions(cellkey_cli PRIVATE
  CELLKEY_VERSION="${PROJECT_VERSION}" WIRESHARK_SERIES="${WIRESHARK_SERIES}"
  WIRESHARK_PLUGIN_FOLDER="${WIRESHARK_PLUGIN_FOLDER}"
  WIRESHARK_DATA_FOLDER="${WIRESHARK_PREFIX}/share/wireshark")
# The command mostly waits for tshark, and CLI11 and nlohmann's JSON are slow to optimise.
foreach(library cellkey_cli_core cellkey_cli)
  target_compile_options(${library} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O1>)
endforeach()

add_executable(cellkey main.cpp)
target_link_libraries(cellkey PRIVATE cellkey_cli)
set_target_properties(cellkey PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
