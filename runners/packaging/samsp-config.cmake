# Read by find_package(samsp). The library is static, so its users link what it links.
include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74 COMPONENTS filesystem iostreams)
find_dependency(fmt)
find_dependency(pugixml)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/samsp-targets.cmake)
