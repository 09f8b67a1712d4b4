cmake_minimum_required(VERSION 3.20)
project(samsp VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Provably shortest schedules for sample analysis machines")

option(SAMSP_TESTS "Build the tests" OFF)
option(SAMSP_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2" CACHE STRING "Release flags" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(Boost 1.74 REQUIRED COMPONENTS filesystem program_options)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)

add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers
                    $<$<BOOL:${SAMSP_WERROR}>:-Werror>)

file(GLOB built_in_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     templates/* runners/*.profile)
set(built_in_entries "")
foreach(name IN LISTS built_in_files)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${name})
  file(READ ${name} text)
  string(APPEND built_in_entries "{\"${name}\", R\"built_in(${text})built_in\"},\n")
endforeach()
file(CONFIGURE OUTPUT generated/built_in_files.inc CONTENT "@built_in_entries@" @ONLY)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/[^/]*$")
add_library(samsp_library STATIC ${library_sources})
target_include_directories(samsp_library PUBLIC src PRIVATE ${PROJECT_BINARY_DIR}/generated)
target_compile_definitions(samsp_library PRIVATE SAMSP_VERSION="${PROJECT_VERSION}")
target_link_libraries(samsp_library PUBLIC fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
                      PRIVATE Boost::filesystem pugixml::pugixml)

file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
add_executable(samsp ${cli_sources})
target_link_libraries(samsp PRIVATE samsp_library Boost::program_options)

if(SAMSP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
