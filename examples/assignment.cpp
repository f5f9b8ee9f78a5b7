// Gives two workers the jobs that cost least, and then ships from two mills to three towns.
#include <iostream>
#include <pulsegraph/assignment.hpp>
#include <vector>

int main() try {
  using namespace pulsegraph;
  const std::vector<int> entries{4, 1, 3, 2, 0, 5};
  const Array cost(entries, {2, 3});
  const Assignment jobs = assignment(cost).solution;
  for (const std::int64_t job : jobs.columns.entries<std::int64_t>())
    std::cout << "the next worker takes job " << job << '\n';
  std::cout << "the jobs cost " << jobs.value.nearest << '\n';

  const std::vector<double> supply{2.5, 1.5};
  const std::vector<double> demand{1, 1, 2};
  const Transport shipped = transport(supply, demand, cost).solution;
  std::cout << "the shipments cost " << shipped.value.nearest << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
