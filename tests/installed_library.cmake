# Installs the build, moves it, and then builds and runs the manual's example against it as another project would.
set(folder "${BUILD}/tests/installed library")
file(REMOVE_RECURSE "${folder}")

macro(must_run)
    execute_process(COMMAND ${ARGN} OUTPUT_VARIABLE printed ERROR_VARIABLE printed RESULT_VARIABLE status)
    if(NOT status EQUAL 0)
        message(FATAL_ERROR "${ARGN} failed:\n${printed}")
    endif()
endmacro()

must_run("${CMAKE_COMMAND}" --install "${BUILD}" --prefix "${folder}/first")
file(RENAME "${folder}/first" "${folder}/prefix")

# With every installed header in front, so that one which needs an internal header fails here.
file(COPY "${SOURCE}/docs/example" DESTINATION "${folder}")
file(READ "${folder}/example/main.cpp" example)
file(STRINGS "${SOURCE}/core/public_headers.txt" headers REGEX "^[^#]")
list(TRANSFORM headers REPLACE "(.+)" "#include \"core/\\1\"\n")
file(WRITE "${folder}/example/main.cpp" ${headers} "${example}")

must_run("${CMAKE_COMMAND}" -S "${folder}/example" -B "${folder}/build" -G "${GENERATOR}"
         "-DCMAKE_CXX_COMPILER=${COMPILER}" "-DCMAKE_PREFIX_PATH=${folder}/prefix")
must_run("${CMAKE_COMMAND}" --build "${folder}/build")
must_run("${folder}/build/example")
# Links of 0.5 and 0.3 m at 30° and 120°. The mirror image has q1 = 30° + 2 atan(0.3 / 0.5).
set(expected "The tool is at (0.283, 0.510) m.\nelbow down: 30.00, 90.00 degrees\nelbow up: 91.93, -90.00 degrees\n")
if(NOT printed STREQUAL expected)
    message(FATAL_ERROR "The example printed\n${printed}\nin place of\n${expected}")
endif()
must_run("${folder}/prefix/bin/armscope" fk planar-rr)
file(REMOVE_RECURSE "${folder}")
