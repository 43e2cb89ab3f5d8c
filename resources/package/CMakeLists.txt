# What is installed, and the Debian package of it. Robots, lessons, shaders and the manual are inside the program.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)

set(manual_page "${CMAKE_CURRENT_BINARY_DIR}/armscope.1.gz")
file(ARCHIVE_CREATE OUTPUT "${manual_page}" PATHS "${CMAKE_CURRENT_SOURCE_DIR}/armscope.1" FORMAT raw COMPRESSION GZip
     COMPRESSION_LEVEL 9)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS armscope.1)

install(TARGETS armscope)
install(FILES "${manual_page}" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES copyright "${PROJECT_SOURCE_DIR}/LICENSE" TYPE DOC)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs/" TYPE DOC PATTERN make EXCLUDE PATTERN scenes.json EXCLUDE)
if(ARMSCOPE_WINDOW)
    install(TARGETS armscope-window BUNDLE DESTINATION "${CMAKE_INSTALL_BINDIR}")
    install(FILES armscope.desktop DESTINATION "${CMAKE_INSTALL_DATADIR}/applications")
    install(FILES ../armscope.svg DESTINATION "${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps")
    install(FILES ../armscope.png DESTINATION "${CMAKE_INSTALL_DATADIR}/icons/hicolor/128x128/apps")
endif()

# The library, for find_package(armscope). Its headers have a folder of their own, since they are included as "core/…".
include(CMakePackageConfigHelpers)
set(config_folder "${CMAKE_INSTALL_LIBDIR}/cmake/armscope")
write_basic_package_version_file(armscopeConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS armscope_core EXPORT armscopeTargets ARCHIVE COMPONENT library
        FILE_SET HEADERS DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/armscope" COMPONENT library
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/armscope")
install(EXPORT armscopeTargets NAMESPACE armscope:: DESTINATION "${config_folder}" COMPONENT library)
install(FILES ../cmake/armscopeConfig.cmake ../cmake/armscopeDependencies.cmake
        "${CMAKE_CURRENT_BINARY_DIR}/armscopeConfigVersion.cmake" DESTINATION "${config_folder}" COMPONENT library)

set(CPACK_GENERATOR DEB)
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};armscope;program;/")
set(CPACK_PACKAGE_CONTACT "The armscope authors")
set(CPACK_PACKAGE_DESCRIPTION "Joint sliders drive a 3D arm beside its Denavit-Hartenberg table, H matrix,
workspace, Jacobian and inverse kinematics, with lessons and exercises for a
robotics course.")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# It installs only on the release that it was built on, so its version names that, as in 1.1.0-1~debian12.
if(CMAKE_HOST_SYSTEM_NAME STREQUAL Linux)
    cmake_host_system_information(RESULT system QUERY DISTRIB_ID DISTRIB_VERSION_ID)
    string(REGEX REPLACE "[^a-z0-9.]" "" system "${system}")
    set(CPACK_DEBIAN_PACKAGE_RELEASE "1~${system}")
endif()
# Loaded at run time, where dpkg-shlibdeps cannot see them. The X11 platform plugin comes with Qt's GUI library.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, qt6-wayland, libgl1-mesa-dri, libglx-mesa0, fonts-dejavu-core")
include(CPack)
