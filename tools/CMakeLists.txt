file(GLOB sources CONFIGURE_DEPENDS "headway/*.cpp")
add_executable(headway ${sources})
headway_compile_options(headway)
# The program only parses and prints; optimising that further only slows the build.
target_compile_options(headway PRIVATE -O1)
target_compile_definitions(headway PRIVATE HEADWAY_VERSION="${PROJECT_VERSION}")
# As the top layer, it may include from every folder.
target_include_directories(headway PRIVATE "${PROJECT_SOURCE_DIR}")
# SimGrid exports the names of MPI for its own emulator, so the real library must come before it. The
# linker would drop it there, since nothing has asked for those names yet.
target_link_libraries(headway PRIVATE -Wl,--push-state,--no-as-needed ${MPI_CXX_LIBRARIES} -Wl,--pop-state)
target_link_libraries(headway PRIVATE headway_analysis headway_mission headway_config headway_onboard CLI11::CLI11
                                      fmt::fmt nlohmann_json::nlohmann_json spdlog::spdlog)
set_target_properties(headway PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
