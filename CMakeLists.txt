cmake_minimum_required(VERSION 3.20)
project(samsp VERSION 1.1.0 LANGUAGES CXX
        DESCRIPTION "Provably shortest schedules for sample analysis machines")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" samsp_is_top_level)
option(SAMSP_TESTS "Build the tests" OFF)
option(SAMSP_WERROR "Treat warnings as errors" OFF)
set(SAMSP_SANITIZE "" CACHE STRING "Sanitisers, such as address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE AND samsp_is_top_level)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2" CACHE STRING "Release flags" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(Boost 1.74 REQUIRED COMPONENTS filesystem iostreams program_options)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)
# Debian's CMake package of libzip fails unless its three programs are installed too.
find_library(SAMSP_ZIP_LIBRARY zip REQUIRED)
find_path(SAMSP_ZIP_INCLUDE zip.h REQUIRED)
find_library(SAMSP_CSV_LIBRARY csv REQUIRED)
find_library(SAMSP_CCTZ_LIBRARY cctz REQUIRED)
find_library(SAMSP_MAGIC_LIBRARY magic REQUIRED)
find_library(SAMSP_CLP_LIBRARY Clp REQUIRED)
find_library(SAMSP_COIN_LIBRARY CoinUtils REQUIRED)
find_path(SAMSP_CLP_INCLUDE ClpSimplex.hpp PATH_SUFFIXES coin coin-or REQUIRED)

add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers
                    $<$<BOOL:${SAMSP_WERROR}>:-Werror>)
if(SAMSP_SANITIZE)
  # Instrumented code makes GCC see uninitialised values where there are none.
  add_compile_options(-fsanitize=${SAMSP_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS
                      $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  add_link_options(-fsanitize=${SAMSP_SANITIZE})
endif()

# Under CMAKE_UNITY_BUILD, the sources whose paths match the pattern alike are compiled as one file.
# Unlike batches of a fixed size, this lets file-local names clash the same way in every build.
function(samsp_group_sources target pattern)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE path)
    string(REGEX MATCH ${pattern} folder ${path})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

file(GLOB built_in_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     templates/* runners/profiles/*.profile runners/*.profile)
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
target_include_directories(samsp_library PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>
                           PRIVATE ${PROJECT_BINARY_DIR}/generated ${SAMSP_ZIP_INCLUDE})
target_include_directories(samsp_library SYSTEM PRIVATE ${SAMSP_CLP_INCLUDE})
target_compile_definitions(samsp_library PRIVATE SAMSP_VERSION="${PROJECT_VERSION}")
target_link_libraries(samsp_library
  PUBLIC fmt::fmt $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> Threads::Threads
  PRIVATE Boost::filesystem Boost::iostreams pugixml::pugixml ${SAMSP_ZIP_LIBRARY} ${SAMSP_CLP_LIBRARY}
          ${SAMSP_COIN_LIBRARY} ${SAMSP_CSV_LIBRARY} ${SAMSP_CCTZ_LIBRARY} ${SAMSP_MAGIC_LIBRARY})
set_target_properties(samsp_library PROPERTIES OUTPUT_NAME samsp EXPORT_NAME library)
set_source_files_properties(src/solver/launch.cpp src/bounds/linear_programme.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
samsp_group_sources(samsp_library "^src/[^/]+")

# What other projects link. It shows them the public header and no other.
configure_file(src/samsp/samsp.hpp include/samsp/samsp.hpp COPYONLY)
add_library(samsp_api INTERFACE)
add_library(samsp::samsp ALIAS samsp_api)
target_include_directories(samsp_api INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)
target_compile_features(samsp_api INTERFACE cxx_std_17)
target_link_libraries(samsp_api INTERFACE $<LINK_ONLY:samsp_library>)
set_target_properties(samsp_api PROPERTIES EXPORT_NAME samsp)

file(GLOB cli_sources CONFIGURE_DEPENDS src/cli/*.cpp)
add_executable(samsp ${cli_sources})
target_link_libraries(samsp PRIVATE samsp_library Boost::program_options)
samsp_group_sources(samsp "^src/cli")

if(SKBUILD)
  install(TARGETS samsp DESTINATION samsp/bin)
elseif(samsp_is_top_level)
  include(runners/packaging/install.cmake)
else()
  set_target_properties(samsp PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

if(SAMSP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
