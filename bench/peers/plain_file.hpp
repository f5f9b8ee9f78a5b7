// The file that all solvers of a race read, and the reader for peers that bring none.
#pragma once

#include <array>
#include <cstdio>
#include <cstdlib>
#include <string>

#include "bench/peers/contest.hpp"
#include "bench/temporary_file.hpp"

namespace pulsegraph::bench::peers {

struct NetworkSize {
  std::size_t vertices;
  std::size_t arcs;
};

/// Writes a DIMACS file with whole numbers only, since peers know no infinity. It may start
/// threads.
NetworkSize write_plain(const std::string& path, const Input& input);

/// A temporary file of that kind, written by another process.
class PlainFile {
 public:
  explicit PlainFile(const Input& input);

  const std::string& path() const { return file_.path(); }
  std::size_t vertices() const { return vertices_; }
  std::size_t arcs() const { return arcs_; }

 private:
  TemporaryFile file_;
  std::size_t vertices_ = 0;
  std::size_t arcs_ = 0;
};

/// The rest of a line of such a file.
struct Numbers {
  char* rest;

  std::int64_t next() { return std::strtoll(rest, &rest, 10); }
  int vertex() { return static_cast<int>(next() - 1); }
};

/// Calls visit(first letter, numbers) for each line. It trusts the file, and so is faster than the
/// readers that LEMON and Boost have.
template <class Visit>
void for_each_line(const std::string& path, Visit visit) {
  std::FILE* const file = std::fopen(path.c_str(), "r");
  if (file == nullptr) throw Error("cannot open " + path);
  for (std::array<char, 256> line{}; std::fgets(line.data(), line.size(), file) != nullptr;) {
    visit(line[0], Numbers{line.data() + (line[0] == 'p' ? sizeof "p max" : 1)});
  }
  std::fclose(file);
}

}  // namespace pulsegraph::bench::peers
