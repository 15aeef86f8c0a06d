# `cmake --install`, and the .deb and tarball that `cpack` makes of it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS fractal_cli)
if(TARGET fractal_explore)
  install(TARGETS fractal_explore)
endif()
install(TARGETS fractal EXPORT fractal_targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/fractal TYPE INCLUDE)
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR} USE_SOURCE_PERMISSIONS)
install(FILES README.md CONTRIBUTING.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/fractal)
install(EXPORT fractal_targets NAMESPACE fractal:: FILE fractalTargets.cmake DESTINATION ${package_dir})
write_basic_package_version_file(fractalConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/fractalConfig.cmake ${PROJECT_BINARY_DIR}/fractalConfigVersion.cmake
  DESTINATION ${package_dir})

# Installs as `destination`/`name` what the program prints for the remaining arguments.
function(fractal_install_printed destination name)
  set(file ${PROJECT_BINARY_DIR}/generated/${name})
  install(CODE "execute_process(COMMAND \"$<TARGET_FILE:fractal_cli>\" ${ARGN}
    OUTPUT_FILE \"${file}\" COMMAND_ERROR_IS_FATAL ANY)")
  install(FILES ${file} DESTINATION ${destination})
endfunction()

if(NOT CMAKE_CROSSCOMPILING)
  set(share ${CMAKE_INSTALL_DATADIR})
  set(FRACTAL_ZSH_DIR ${share}/zsh/vendor-completions CACHE STRING "Where zsh finds completions")
  fractal_install_printed(${CMAKE_INSTALL_MANDIR}/man1 fractal.1 "manual man")
  fractal_install_printed(${share}/bash-completion/completions fractal "completions bash")
  fractal_install_printed(${FRACTAL_ZSH_DIR} _fractal "completions zsh")
  fractal_install_printed(${share}/fish/vendor_completions.d fractal.fish "completions fish")
endif()

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The fractal authors")
set(CPACK_PACKAGE_DESCRIPTION
  "Draws L-systems, escape-time sets, flames and solids as pictures, animations and meshes.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What a program needs in order to link the library.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "libfmt-dev, libhwy-dev, libtomlplusplus-dev, libdeflate-dev, libpugixml-dev, libgif-dev, libgmp-dev, ffmpeg, pkgconf, xdg-utils")
include(CPack)
