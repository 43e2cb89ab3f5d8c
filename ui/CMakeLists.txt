find_package(Qt6 6.4 REQUIRED GLOBAL COMPONENTS Widgets PrintSupport Svg OpenGL 3DCore 3DRender)
find_package(GIF 5 REQUIRED)
find_package(QCustomPlot REQUIRED MODULE)

add_library(armscope_ui STATIC)
armscope_add_folders(armscope_ui "${CMAKE_CURRENT_SOURCE_DIR}")
set_target_properties(armscope_ui PROPERTIES AUTOMOC ON)
target_link_libraries(armscope_ui PUBLIC armscope_core Qt6::Widgets
                      PRIVATE Qt6::3DCore Qt6::3DRender Qt6::OpenGL Qt6::PrintSupport Qt6::Svg GIF::GIF
                              armscope_qcustomplot)
target_precompile_headers(armscope_ui PRIVATE <Eigen/Geometry> <QWidget> <filesystem> <span>)

set(resources "${PROJECT_SOURCE_DIR}/resources")
file(GLOB files CONFIGURE_DEPENDS "${resources}/shaders/*" "${resources}/lessons/*.json" "${resources}/armscope.png")
qt_add_resources(armscope_ui resources BASE "${resources}" PREFIX / FILES ${files})
file(GLOB_RECURSE manual CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/docs/*.md" "${PROJECT_SOURCE_DIR}/docs/*.png")
qt_add_resources(armscope_ui manual BASE "${PROJECT_SOURCE_DIR}" PREFIX / FILES ${manual})
