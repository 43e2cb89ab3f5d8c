# Gives the target armscope_qcustomplot: QCustomPlot 2.1 for Qt 6. Its authors ship two source files and no build, so
# each system packages it in its own way, or not at all. Qt has to be found first.
set(QCUSTOMPLOT_SOURCE_DIR "" CACHE PATH "A folder with qcustomplot.cpp and qcustomplot.h, to compile them in")
include(FindPackageHandleStandardArgs)

if(QCUSTOMPLOT_SOURCE_DIR)
    add_library(armscope_qcustomplot STATIC "${QCUSTOMPLOT_SOURCE_DIR}/qcustomplot.cpp"
                "${QCUSTOMPLOT_SOURCE_DIR}/qcustomplot.h")
    set_target_properties(armscope_qcustomplot PROPERTIES AUTOMOC ON CXX_STANDARD 17)
    target_include_directories(armscope_qcustomplot SYSTEM PUBLIC "${QCUSTOMPLOT_SOURCE_DIR}")
    target_compile_options(armscope_qcustomplot PRIVATE -w)
    target_link_libraries(armscope_qcustomplot PUBLIC Qt6::Widgets Qt6::PrintSupport)
    set(QCustomPlot_FOUND TRUE)
    return()
endif()

find_path(QCUSTOMPLOT_INCLUDE_DIR qcustomplot.h PATH_SUFFIXES qt6 qcustomplot)
# Only names that say Qt 6: a plain libqcustomplot is mostly built for Qt 5, and would crash at the start.
find_library(QCUSTOMPLOT_LIBRARY NAMES QCustomPlotQt6 qcustomplot-qt6 qcustomplot_qt6 qcustomplot-Qt6)
find_package_handle_standard_args(QCustomPlot REQUIRED_VARS QCUSTOMPLOT_LIBRARY QCUSTOMPLOT_INCLUDE_DIR
    REASON_FAILURE_MESSAGE "Install its build for Qt 6, or unpack its source and pass -DQCUSTOMPLOT_SOURCE_DIR=FOLDER.")
if(QCustomPlot_FOUND)
    add_library(armscope_qcustomplot UNKNOWN IMPORTED GLOBAL)
    set_target_properties(armscope_qcustomplot PROPERTIES IMPORTED_LOCATION "${QCUSTOMPLOT_LIBRARY}"
                          INTERFACE_INCLUDE_DIRECTORIES "${QCUSTOMPLOT_INCLUDE_DIR}"
                          INTERFACE_COMPILE_DEFINITIONS QCUSTOMPLOT_USE_LIBRARY)
endif()
