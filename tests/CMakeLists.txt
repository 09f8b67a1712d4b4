find_package(doctest REQUIRED)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
file(GLOB support_sources CONFIGURE_DEPENDS harness/*.cpp)
add_executable(samsp_tests main.cpp ${test_sources} ${support_sources})
target_include_directories(samsp_tests PRIVATE .)
target_compile_options(samsp_tests PRIVATE -O0)
set_source_files_properties(harness/brute_force.cpp PROPERTIES COMPILE_OPTIONS -O2)
target_compile_definitions(samsp_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  SAMSP_SOURCE_DIR="${PROJECT_SOURCE_DIR}" SAMSP_PROGRAM="$<TARGET_FILE:samsp>")
target_link_libraries(samsp_tests PRIVATE samsp_library doctest::doctest)
add_dependencies(samsp_tests samsp)
add_test(NAME samsp_tests COMMAND samsp_tests)
