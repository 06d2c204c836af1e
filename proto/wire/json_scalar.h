// Puts one JSON value into one field, by the rules of proto3 JSON. Only json.cc needs this.

#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "google/protobuf/message.h"

namespace nestd {

using JsonScalar = std::variant<bool, int64_t, uint64_t, double, std::string>;

// Sets the field, or adds to it if it is repeated. Returns false if the value does not suit it.
bool StoreScalar(const JsonScalar& value, const google::protobuf::FieldDescriptor& field,
                 google::protobuf::Message& message);

// Whether JSON writes the field's values as objects. A duration, for one, is a string.
bool TakesObjects(const google::protobuf::FieldDescriptor& field);

// For errors: what one value of the field should be, and what was found.
std::string DescribeExpected(const google::protobuf::FieldDescriptor& field);
std::string Describe(const JsonScalar& value);

// What to add after "unknown field": the name that was probably meant, or else those there are.
std::string SuggestField(const std::string& name, const google::protobuf::Descriptor& type);

}  // namespace nestd
