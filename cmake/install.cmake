# What `cmake --install` and `cpack` put where. An installed tree works wherever it is moved to.
include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/lut")

set_target_properties(lut PROPERTIES EXPORT_NAME program)
install(TARGETS lut lut_shared EXPORT lutTargets)
install(TARGETS lut_static EXPORT lutStaticTargets)
install(DIRECTORY liblut/include/lut TYPE INCLUDE)
install(DIRECTORY waveforms DESTINATION "${CMAKE_INSTALL_DATADIR}/liblut")
install(DIRECTORY tools/bridge DESTINATION "${CMAKE_INSTALL_DATADIR}/liblut")
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

install(EXPORT lutTargets NAMESPACE lut:: DESTINATION "${package_dir}")
install(EXPORT lutStaticTargets NAMESPACE lut:: DESTINATION "${package_dir}")
configure_package_config_file(cmake/lutConfig.cmake.in lutConfig.cmake
                              INSTALL_DESTINATION "${package_dir}")
# A later release serves a program written for an earlier one.
write_basic_package_version_file(lutConfigVersion.cmake COMPATIBILITY AnyNewerVersion
                                 ARCH_INDEPENDENT)
install(FILES "${PROJECT_BINARY_DIR}/lutConfig.cmake"
              "${PROJECT_BINARY_DIR}/lutConfigVersion.cmake" cmake/LutCompile.cmake
        DESTINATION "${package_dir}")

file(RELATIVE_PATH pc_includedir "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
     "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(JOIN LUT_DEPS_LDFLAGS " " pc_private_libs)
configure_file(cmake/lut.pc.in lut.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/lut.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

# The program writes its own man page and completion, so they are left out of a cross build.
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(
    OUTPUT lut.1 lut.bash
    COMMAND lut help --man > lut.1
    COMMAND lut help --bash > lut.bash
    DEPENDS lut)
  add_custom_target(manual ALL DEPENDS lut.1 lut.bash)
  install(FILES "${PROJECT_BINARY_DIR}/lut.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  install(FILES "${PROJECT_BINARY_DIR}/lut.bash" RENAME lut
          DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The liblut authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "The lut command, and the C library with its headers.")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gnuplot-nox | gnuplot")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
