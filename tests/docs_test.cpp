// The manual's links lead somewhere, and the tests that it names exist.
#include <regex>

#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

namespace fs = std::filesystem;
using Docs = ScratchTest;

TEST_F(Docs, LinkToFilesAndTestsThatExist) {
  const std::regex link(R"(\[([^\]]*)\]\(([\w./-]+)[#)])");
  const std::regex test_name(R"(([A-Z]\w+)\.([A-Z]\w+))");
  int named_tests = 0;
  for (const fs::path& page : fs::directory_iterator(PULSEGRAPH_SOURCE "/docs")) {
    const std::string text = contents(page);
    for (std::sregex_iterator found(text.begin(), text.end(), link), end; found != end; ++found) {
      const fs::path target = page.parent_path() / found->str(2);
      EXPECT_TRUE(fs::exists(target)) << page << " links to " << target;
      if (!std::regex_match(found->str(1), test_name)) continue;
      ++named_tests;
      const std::string declared = std::regex_replace(found->str(1), test_name, "($1, $2)");
      EXPECT_NE(contents(target).find(declared), std::string::npos) << found->str(1);
    }
  }
  EXPECT_GT(named_tests, 40);
}

}  // namespace
}  // namespace pulsegraph::testing
