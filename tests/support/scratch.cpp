#include "tests/support/scratch.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <set>
#include <sstream>

namespace pulsegraph::testing {

namespace fs = std::filesystem;

void ScratchTest::SetUp() {
  std::string pattern = fs::temp_directory_path() / "pulsegraph-test-XXXXXX";
  ASSERT_NE(mkdtemp(pattern.data()), nullptr);
  folder_ = pattern;
  previous_ = fs::current_path();
  fs::create_directory(folder_ / "work");
  fs::current_path(folder_ / "work");
}

void ScratchTest::TearDown() {
  fs::current_path(previous_);
  fs::remove_all(folder_);
}

std::string ScratchTest::write(const std::string& name, const std::string& text) {
  std::ofstream(name, std::ios::binary) << text;
  return name;
}

std::string ScratchTest::contents(const std::string& name) {
  std::ostringstream text;
  text << std::ifstream(name, std::ios::binary).rdbuf();
  return text.str();
}

std::string ScratchTest::listing() {
  std::set<std::string> names;
  for (const fs::directory_entry& entry : fs::directory_iterator(".")) {
    names.insert(entry.path().filename());
  }
  std::string text;
  for (const std::string& name : names) text += name + ' ';
  return text;
}

Ran ScratchTest::shell(const std::string& command) {
  const std::string line =
      "PATH='" PULSEGRAPH_PROGRAMS "':$PATH; (" + command + ") </dev/null >../out 2>../err";
  const int status = std::system(line.c_str());  // NOLINT(bugprone-command-processor)
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, contents("../out"), contents("../err")};
}

std::string ScratchTest::output_of(const std::string& command) {
  const Ran ran = shell(command);
  EXPECT_EQ(ran.exit_code, 0) << command << '\n' << ran.err;
  return ran.out;
}

void ScratchTest::expect_failure(const std::string& command, int exit_code,
                                 const std::string& message) {
  const Ran ran = shell(command);
  EXPECT_EQ(ran.exit_code, exit_code) << command;
  EXPECT_TRUE(holds(ran.err, message));
  EXPECT_EQ(ran.out, "");
}

::testing::AssertionResult holds(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << '"' << part << "\" is not in \"" << text << '"';
}

}  // namespace pulsegraph::testing
