// A test with a folder of its own, in which it can write files and run programs.
#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <string>

namespace pulsegraph::testing {

struct Ran {
  int exit_code;
  std::string out;
  std::string err;
};

class ScratchTest : public ::testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

  /// Returns the name, for use as a path: the folder is the current one.
  static std::string write(const std::string& name, const std::string& text);
  static std::string contents(const std::string& name);
  /// The names in the folder, in order and with a blank after each.
  static std::string listing();

  /// Runs a shell command that can call the programs of this build by name.
  static Ran shell(const std::string& command);
  /// Of a command that must succeed.
  static std::string output_of(const std::string& command);
  static void expect_failure(const std::string& command, int exit_code, const std::string& message);

 private:
  std::filesystem::path folder_;
  std::filesystem::path previous_;
};

::testing::AssertionResult holds(const std::string& text, const std::string& part);

/// The message of the exception that `action` throws.
template <class Exception, class Action>
std::string message_of(Action action) {
  try {
    action();
  } catch (const Exception& error) {
    return error.what();
  }
  return "(nothing was thrown)";
}

}  // namespace pulsegraph::testing
