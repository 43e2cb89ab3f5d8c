# What is installed, and the Debian package of it. Robots, lessons and shaders are inside the program.
include(GNUInstallDirs)

set(manual_page "${CMAKE_CURRENT_BINARY_DIR}/armscope.1.gz")
file(ARCHIVE_CREATE OUTPUT "${manual_page}" PATHS "${CMAKE_CURRENT_SOURCE_DIR}/armscope.1" FORMAT raw COMPRESSION GZip
     COMPRESSION_LEVEL 9)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS armscope.1)

install(TARGETS armscope)
install(FILES armscope.desktop DESTINATION "${CMAKE_INSTALL_DATADIR}/applications")
install(FILES armscope.svg DESTINATION "${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps")
install(FILES armscope.png DESTINATION "${CMAKE_INSTALL_DATADIR}/icons/hicolor/128x128/apps")
install(FILES "${manual_page}" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES copyright TYPE DOC)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs/" TYPE DOC FILES_MATCHING PATTERN "*.md" PATTERN "*.png")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The armscope project")
set(CPACK_PACKAGE_DESCRIPTION "Joint sliders drive a 3D arm beside its Denavit-Hartenberg table, H matrix,
workspace, Jacobian and inverse kinematics, with lessons and exercises for a
robotics course.")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded at run time, where dpkg-shlibdeps cannot see them. The X11 platform plugin comes with Qt's GUI library, and
# Qt 3D's OpenGL renderer with its render library.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, libgl1-mesa-dri, libglx-mesa0, fonts-dejavu-core")
include(CPack)
