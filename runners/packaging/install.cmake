# What `cmake --install` lays out, and the Debian package that `cpack` makes of it.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(man_page ${PROJECT_BINARY_DIR}/samsp.1)
set(completion ${PROJECT_BINARY_DIR}/samsp.bash)
add_custom_command(TARGET samsp POST_BUILD BYPRODUCTS ${man_page} ${completion} VERBATIM
                   COMMAND samsp --man-page > ${man_page}
                   COMMAND samsp --bash-completion > ${completion})

set(data_folder ${CMAKE_INSTALL_DATADIR}/samsp)
install(TARGETS samsp)
install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${completion} RENAME samsp
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY instances templates DESTINATION ${data_folder})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES LICENSE RENAME copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})
file(GLOB profiles runners/profiles/*.profile runners/*.profile)
install(FILES ${profiles} DESTINATION ${data_folder}/profiles)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/samsp)
write_basic_package_version_file(samsp-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES src/samsp/samsp.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/samsp)
install(TARGETS samsp_api samsp_library EXPORT samsp-targets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT samsp-targets NAMESPACE samsp:: DESTINATION ${package_folder})
install(FILES runners/packaging/samsp-config.cmake ${PROJECT_BINARY_DIR}/samsp-config-version.cmake
        DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "the samsp developers")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "samsp schedules the tests of a sample analysis machine, or any project with
resources, storage and time lags, and proves the result with an SMT solver.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "tzdata, z3 | cvc5")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "coinor-libclp-dev, libboost-filesystem-dev, libboost-iostreams-dev, libcctz-dev, libcsv-dev, \
libfmt-dev, libmagic-dev, libpugixml-dev, libzip-dev")
include(CPack)
