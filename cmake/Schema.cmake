# The code that is generated from the .proto files. It is a target of its own, so that Headway's warnings and
# lint leave it alone. Imports, like includes, start at the top of the tree.
set(protos comms/etcs mission/log/layout mission/log/field mission/log/detection mission/log/service
           mission/log/operations mission/log/promises mission/log/log)
set(generated "${PROJECT_BINARY_DIR}/schema")
list(TRANSFORM protos APPEND ".proto" OUTPUT_VARIABLE proto_files)
list(TRANSFORM protos REPLACE ".+" "${generated}/\\0.pb.cc" OUTPUT_VARIABLE schema_sources)
list(TRANSFORM protos REPLACE ".+" "${generated}/\\0.pb.h" OUTPUT_VARIABLE schema_headers)
file(MAKE_DIRECTORY "${generated}")
add_custom_command(OUTPUT ${schema_sources} ${schema_headers}
                   COMMAND protobuf::protoc -I. "--cpp_out=${generated}" ${proto_files}
                   WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" DEPENDS ${proto_files} VERBATIM)

add_library(headway_schema STATIC ${schema_sources} ${schema_headers})
target_include_directories(headway_schema SYSTEM PUBLIC "${generated}")
target_link_libraries(headway_schema PUBLIC protobuf::libprotobuf)
target_compile_options(headway_schema PRIVATE $<$<CONFIG:Release>:-O2>)
