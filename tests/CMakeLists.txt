find_package(doctest REQUIRED)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
file(GLOB support_sources CONFIGURE_DEPENDS harness/*.cpp)
add_executable(samsp_tests main.cpp ${test_sources} ${support_sources})
target_include_directories(samsp_tests PRIVATE . ${SAMSP_ZIP_INCLUDE})
target_compile_options(samsp_tests PRIVATE -O0)
# The sanitisers are for the product, so the tests' own code is spared what costs time.
target_compile_options(samsp_tests PRIVATE -fno-sanitize=undefined)
set_source_files_properties(harness/brute_force.cpp harness/brute_cycle.cpp harness/plain_arms.cpp
                            PROPERTIES COMPILE_OPTIONS "-O2;-fno-sanitize=all")
target_compile_definitions(samsp_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  SAMSP_SOURCE_DIR="${PROJECT_SOURCE_DIR}" SAMSP_PROGRAM="$<TARGET_FILE:samsp>")
target_link_libraries(samsp_tests PRIVATE samsp_library doctest::doctest)
add_dependencies(samsp_tests samsp)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
samsp_group_sources(samsp_tests "^tests(/harness|/search|/tools)?")

# One CTest test per file, so that they spread over the cores.
foreach(source IN LISTS test_sources)
  cmake_path(RELATIVE_PATH source OUTPUT_VARIABLE file)
  string(REPLACE "_test.cpp" "" name ${file})
  add_test(NAME ${name} COMMAND samsp_tests --source-file=*tests/${file} --test-suite-exclude=shared)
  set_tests_properties(${name} PROPERTIES TIMEOUT 600
                       SKIP_REGULAR_EXPRESSION "\\[doctest\\] test cases: +0 ")
endforeach()
# The longest start first, so that no core waits at the end.
set_tests_properties(search/improvement search/day PROPERTIES COST 100)
# The tests that read ../shared, which is reported as skipped where that is missing.
add_test(NAME shared COMMAND samsp_tests --test-suite=shared)
set_tests_properties(shared PROPERTIES TIMEOUT 600 SKIP_REGULAR_EXPRESSION "\\[doctest\\] test cases: +0 ")

foreach(way IN ITEMS find_package FetchContent)
  add_test(NAME package/${way}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/consume.sh ${way} ${PROJECT_BINARY_DIR})
  set_tests_properties(package/${way} PROPERTIES LABELS package SKIP_RETURN_CODE 77 ENVIRONMENT
    "CXX=${CMAKE_CXX_COMPILER};CMAKE_GENERATOR=${CMAKE_GENERATOR}")
endforeach()
add_test(NAME package/pip COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/pip.sh)
set_tests_properties(package/pip PROPERTIES LABELS package SKIP_RETURN_CODE 77)
# They compile the library once more.
set_property(TEST package/FetchContent package/pip APPEND PROPERTY LABELS slow)
