# SPDX-License-Identifier: GPL-2.0-or-later
find_package(GTest REQUIRED)
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
include(GoogleTest)

add_subdirectory(peer)

include(CheckCXXSymbolExists)
check_cxx_symbol_exists(mallinfo2 malloc.h CELLKEY_HAS_MALLINFO2)
if(CELLKEY_HAS_MALLINFO2 AND NOT CELLKEY_SANITIZE)
  add_library(heap_probe MODULE harness/heap_probe.cpp)
endif()

file(GLOB unit_folders CONFIGURE_DEPENDS unit/*/CMakeLists.txt)
foreach(list_file IN LISTS unit_folders)
  cmake_path(GET list_file PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()

# cellkey_python_test(<name> <argument>...) runs Python with test/ on its path.
function(cellkey_python_test name)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B ${ARGN})
  set_tests_properties(${name} PROPERTIES TIMEOUT 1200 ENVIRONMENT
    "CELLKEY_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${PROJECT_SOURCE_DIR}/test")
endfunction()

add_subdirectory(fuzz)

file(GLOB cases CONFIGURE_DEPENDS LIST_DIRECTORIES true pcaps/*)
list(FILTER cases EXCLUDE REGEX "\\.md$")
foreach(folder IN LISTS cases)
  cmake_path(GET folder FILENAME name)
  cellkey_python_test(pcaps.${name} -m harness.case ${folder})
endforeach()

file(GLOB suites CONFIGURE_DEPENDS e2e/test_*.py)
foreach(suite IN LISTS suites)
  cmake_path(GET suite STEM name)
  string(REGEX REPLACE "^test_" "" name ${name})
  cellkey_python_test(e2e.${name} ${suite})
  set_tests_properties(e2e.${name} PROPERTIES COST 1)  # the long ones start first
endforeach()
