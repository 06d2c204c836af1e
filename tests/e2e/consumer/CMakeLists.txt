# A project of someone else's, built by test_packages.py against an installed nestd.
cmake_minimum_required(VERSION 3.25)
project(consumer CXX)

find_package(nestd 0.1 REQUIRED)

add_executable(with_core with_core.cc)
target_link_libraries(with_core PRIVATE nestd::core)

add_executable(released released.cc)
target_link_libraries(released PRIVATE nestd::core)

add_executable(with_client with_client.cc)
target_link_libraries(with_client PRIVATE nestd::client)
