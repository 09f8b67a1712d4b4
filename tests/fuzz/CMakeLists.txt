# The libFuzzer targets, as a project of their own: they need Clang and only the parsers' sources.
# runners/fuzz.sh builds and runs them.
cmake_minimum_required(VERSION 3.20)
project(samsp_fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)

add_compile_options(-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fno-sanitize-recover=all
                    -fsanitize=fuzzer-no-link,address,undefined)
add_link_options(-fsanitize=fuzzer,address,undefined)

set(src ${PROJECT_SOURCE_DIR}/../../src)
file(GLOB sources CONFIGURE_DEPENDS ${src}/formats/*.cpp ${src}/model/*.cpp ${src}/check/*.cpp
     ${src}/support/*.cpp)
list(FILTER sources EXCLUDE REGEX "/built_in\\.cpp$")
add_library(parsers STATIC ${sources} ${src}/formula/reply.cpp ${src}/formula/formula.cpp ${src}/formula/smt_writer.cpp
            ${src}/formula/s_expression.cpp ${src}/solver/profile.cpp ${src}/tools/sweep/money.cpp
            ${src}/tools/sweep/designs.cpp ${src}/tools/sweep/rows.cpp scratch.cpp)
set_target_properties(parsers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 16)
target_include_directories(parsers PUBLIC ${src} ..)
target_link_libraries(parsers PUBLIC fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml zip csv cctz magic)
target_compile_definitions(parsers PUBLIC SAMSP_TESTS="${PROJECT_SOURCE_DIR}/..")

foreach(target xml text result profile reply orders quantity xlsx)
  add_executable(fuzz_${target} ${target}.cpp)
  target_link_libraries(fuzz_${target} PRIVATE parsers)
endforeach()
