cmake_minimum_required(VERSION 3.25)
project(Headway VERSION 0.1.0 LANGUAGES CXX)

option(HEADWAY_TESTS "Build the tests" ON)
option(HEADWAY_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Layer.cmake)
include(cmake/LinkTimeOptimisation.cmake)
include(cmake/ModelVersion.cmake)
include(cmake/Schema.cmake)

# From the bottom up. Each folder links only folders above it in this list.
foreach(folder sim/core sim/engine sim/world comms onboard trackside config mission analysis tools)
    add_subdirectory(${folder})
endforeach()

headway_optimise_across(headway headway_core headway_world headway_comms headway_onboard headway_trackside
                        headway_mission)

if(HEADWAY_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
