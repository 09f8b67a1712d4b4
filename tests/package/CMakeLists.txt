# A project of someone else's that uses the library. consume.sh builds it both ways.
cmake_minimum_required(VERSION 3.20)
project(consumer LANGUAGES CXX)

if(SAMSP_URL)
  include(FetchContent)
  FetchContent_Declare(samsp GIT_REPOSITORY ${SAMSP_URL} GIT_TAG ${SAMSP_COMMIT})
  FetchContent_MakeAvailable(samsp)
else()
  find_package(samsp 1 REQUIRED)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE samsp::samsp)
