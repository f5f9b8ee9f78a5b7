// What the library throws, besides std::bad_alloc when host memory runs out.
#pragma once

#include <stdexcept>

namespace pulsegraph {

class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file, a network or an option is malformed or beyond a limit.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The device that was asked for is missing, out of memory or failing.
class DeviceError : public Error {
 public:
  using Error::Error;
};

/// A file could not be written. An older one of the same name is untouched.
class WriteError : public Error {
 public:
  using Error::Error;
};

/// The checker rejected a solver's answer, which means a fault in the library or the hardware.
class VerificationError : public Error {
 public:
  using Error::Error;
};

}  // namespace pulsegraph
