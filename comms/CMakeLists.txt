# The generated code is a target of its own, so that Headway's warnings and lint leave it alone.
protobuf_generate_cpp(schema_source schema_header etcs.proto)
add_library(headway_schema STATIC ${schema_source} ${schema_header})
target_include_directories(headway_schema SYSTEM PUBLIC "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(headway_schema PUBLIC protobuf::libprotobuf-lite)

headway_layer(headway_comms)
target_link_libraries(headway_comms PUBLIC headway_core PRIVATE headway_schema)
