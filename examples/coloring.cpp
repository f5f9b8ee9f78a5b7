// Schedules exams so that no student has two at once.
#include <array>
#include <iostream>
#include <pulsegraph/coloring.hpp>

int main() {
  const std::array exams{"algebra", "biology", "chemistry", "drawing", "economics"};
  // An edge joins two exams that share a student.
  const pulsegraph::Graph clashes{exams.size(), {{0, 1}, {0, 2}, {1, 2}, {2, 3}, {3, 4}}};

  const pulsegraph::Coloring days = pulsegraph::color(clashes).solution;
  std::cout << days.value << " days are enough\n";
  for (pulsegraph::Vertex exam = 0; exam < clashes.vertices; ++exam) {
    std::cout << "day " << days.color[exam] + 1 << ": " << exams.at(exam) << '\n';
  }
}
