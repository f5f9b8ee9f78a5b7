// The manual's links lead somewhere, and the tests that it names exist.
#include "tests/support/scratch.hpp"

namespace pulsegraph::testing {
namespace {

namespace fs = std::filesystem;
using Docs = ScratchTest;

TEST_F(Docs, LinkToFilesAndTestsThatExist) {
  int named_tests = 0;
  for (const fs::path& page : fs::directory_iterator(PULSEGRAPH_SOURCE "/docs")) {
    const std::string text = contents(page);
    for (std::size_t at = 0; (at = text.find("](", at + 1)) != std::string::npos;) {
      const std::size_t opening = text.rfind('[', at) + 1;
      std::string label = text.substr(opening, at - opening);
      const std::string link = text.substr(at + 2, text.find_first_of("#)", at) - at - 2);
      const fs::path target = page.parent_path() / link;
      EXPECT_TRUE(fs::exists(target)) << page << " links to " << link;

      const std::size_t dot = label.find('.');
      if (!link.starts_with("../tests/") || dot == std::string::npos) continue;
      ++named_tests;
      EXPECT_NE(contents(target).find('(' + label.replace(dot, 1, ", ") + ')'), std::string::npos)
          << label;
    }
  }
  EXPECT_GT(named_tests, 40);
}

}  // namespace
}  // namespace pulsegraph::testing
