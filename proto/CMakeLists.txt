# nestd::proto has the messages and needs no gRPC. nestd::proto_grpc adds the service's stubs.

set(generated ${PROJECT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${generated})

set(names geometry machine result request job files stock service)
list(TRANSFORM names PREPEND nesting/v1/)
list(TRANSFORM names APPEND .proto OUTPUT_VARIABLE protos)
list(TRANSFORM names PREPEND ${generated}/ OUTPUT_VARIABLE stems)
list(TRANSFORM stems APPEND .pb.cc OUTPUT_VARIABLE sources)
list(TRANSFORM stems APPEND .pb.h OUTPUT_VARIABLE headers)
set(stubs ${generated}/nesting/v1/service.grpc.pb)

add_custom_command(
  OUTPUT ${sources} ${headers} ${stubs}.cc ${stubs}.h
  COMMAND protobuf::protoc -I . --cpp_out=${generated} ${protos}
  COMMAND protobuf::protoc -I . --grpc_out=${generated}
          --plugin=protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_cpp_plugin> nesting/v1/service.proto
  DEPENDS ${protos}
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMENT "Generating the API's sources")

nestd_add_library(proto SOURCES ${sources} PUBLIC protobuf::libprotobuf)
target_include_directories(nestd_proto SYSTEM PUBLIC $<BUILD_INTERFACE:${generated}>)

nestd_add_library(proto_grpc SOURCES ${stubs}.cc PUBLIC nestd::proto gRPC::grpc++)
target_compile_options(nestd_proto_grpc PRIVATE ${NESTD_COLD_CODE})

# The messages of gRPC's standard health and reflection services, which the server implements.
find_path(NESTD_GRPC_PROTO grpc/health/v1/health.proto PATH_SUFFIXES share/grpc-proto REQUIRED)
set(names grpc/health/v1/health grpc/reflection/v1alpha/reflection)
list(TRANSFORM names APPEND .proto OUTPUT_VARIABLE protos)
list(TRANSFORM names PREPEND ${generated}/ OUTPUT_VARIABLE stems)
list(TRANSFORM stems APPEND .pb.cc OUTPUT_VARIABLE sources)
list(TRANSFORM stems APPEND .pb.h OUTPUT_VARIABLE headers)
add_custom_command(
  OUTPUT ${sources} ${headers}
  COMMAND protobuf::protoc -I ${NESTD_GRPC_PROTO} --cpp_out=${generated} ${protos}
  COMMENT "Generating the standard services' messages")
nestd_add_library(standard_services SOURCES ${sources} PUBLIC nestd::proto)
target_compile_options(nestd_standard_services PRIVATE ${NESTD_COLD_CODE})

# Reflection can describe only what is linked in. No code uses the service's own descriptor, so the
# linker would drop it from the archive, and grpcurl could not call the service.
add_library(nestd_descriptors INTERFACE)
target_link_libraries(nestd_descriptors INTERFACE nestd::proto)
target_link_options(nestd_descriptors INTERFACE
                    LINKER:-u,descriptor_table_nesting_2fv1_2fservice_2eproto)

add_subdirectory(wire)
