# Each folder may use only those listed above it.
add_subdirectory(geometry)
add_subdirectory(model)
add_subdirectory(formats)
add_subdirectory(runtime)
add_subdirectory(planning)
