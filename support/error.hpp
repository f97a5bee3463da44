// Makes the exceptions that pmpm throws on purpose.
#pragma once

#include <string>

#include "pmpm/errors.hpp"

namespace pmpm {

using api::BadInput;
using api::Cancelled;
using api::Error;
using api::Failure;
using api::InternalFault;
using api::LimitReached;

inline BadInput bad_input(const std::string& cause) { return BadInput("error: " + cause); }
inline LimitReached limit_reached(const std::string& cause) {
  return LimitReached("error: " + cause);
}
inline InternalFault internal_fault(const std::string& cause) {
  return InternalFault("internal error: " + cause);
}

// Throws an error of the same type, with another message.
[[noreturn]] inline void throw_reworded(const Error& error, const std::string& message) {
  if (error.failure() == Failure::kBadInput) throw BadInput(message);
  if (error.failure() == Failure::kLimit) throw LimitReached(message);
  if (error.failure() == Failure::kInterrupted) throw Cancelled(message);
  throw InternalFault(message);
}

}  // namespace pmpm
