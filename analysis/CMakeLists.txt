headway_layer(headway_analysis)
target_link_libraries(headway_analysis PUBLIC headway_core headway_mission
                                       PRIVATE Boost::headers fmt::fmt nlohmann_json::nlohmann_json
                                               PkgConfig::XxHash Threads::Threads ZLIB::ZLIB)

target_link_libraries(headway_analysis PRIVATE $<LINK_ONLY:MPI::MPI_CXX>)
list(TRANSFORM MPI_CXX_INCLUDE_DIRS PREPEND -isystem OUTPUT_VARIABLE mpi_includes)
set_source_files_properties(work/mpi_link.cpp PROPERTIES COMPILE_OPTIONS "${mpi_includes}"
                                                         COMPILE_DEFINITIONS "${MPI_CXX_COMPILE_DEFINITIONS}")
headway_model_version(headway_analysis)

# No unit's time is spent there, and optimising them further only slows the build.
file(GLOB work "work/*.cpp")
list(FILTER work EXCLUDE REGEX "exact_sum|packing")
set_property(SOURCE ${work} APPEND PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)

# They run once for a page; optimising them only slows the build.
set_source_files_properties(report/estimate_facts.cpp report/log_facts.cpp report/rare_facts.cpp
                            report/saved.cpp report/shared_facts.cpp report/stpa_facts.cpp report/sweep_facts.cpp
                            PROPERTIES COMPILE_OPTIONS -O0)

# The page's source and D3 become part of the program.
find_file(HEADWAY_D3 d3.min.js PATHS /usr/share/nodejs/d3/dist NO_DEFAULT_PATH REQUIRED DOC "D3 5, minified")
find_file(HEADWAY_D3_LICENCE copyright PATHS /usr/share/doc/node-d3 NO_DEFAULT_PATH REQUIRED
          DOC "The licence of D3")
set(page "${CMAKE_CURRENT_SOURCE_DIR}/report/page")
file(GLOB_RECURSE page_files CONFIGURE_DEPENDS "${page}/*")
add_custom_command(OUTPUT embedded.cpp
                   COMMAND "${CMAKE_COMMAND}" -DOUTPUT=embedded.cpp "-DPAGE=${page}" "-DD3=${HEADWAY_D3}"
                           "-DD3_LICENCE=${HEADWAY_D3_LICENCE}" -P "${CMAKE_CURRENT_SOURCE_DIR}/report/embed.cmake"
                   DEPENDS report/embed.cmake ${page_files} "${HEADWAY_D3}" VERBATIM)
target_sources(headway_analysis PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp")
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp"
                            PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
