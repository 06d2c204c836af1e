# The tests here are Python's, and scripts/test runs them. This target is never built: it tells
# clang-tidy and editors how the consumer's sources compile.
add_library(consumer_sources OBJECT EXCLUDE_FROM_ALL consumer/released.cc consumer/with_client.cc
            consumer/with_core.cc)
target_link_libraries(consumer_sources PRIVATE nestd::client nestd::planning)
