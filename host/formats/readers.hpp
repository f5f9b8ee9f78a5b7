// The readers on a file that is already open, for those who must look at its start first.
#pragma once

#include <string_view>

#include "host/formats/matrices/matrices.hpp"
#include "host/formats/tables/arcs/arc_rows.hpp"
#include "pulsegraph/column_coloring.hpp"
#include "pulsegraph/files.hpp"
#include "pulsegraph/graph_files.hpp"

namespace pulsegraph::formats {

/// These take any format.
MaxFlowFile read_max_flow(LineReader& lines, const MaxFlowReadOptions& options);
MinCostFile read_min_cost(LineReader& lines, const MinCostReadOptions& options);
GraphFile read_graph(LineReader& lines, const GraphReadOptions& options);

/// This takes Matrix Market files only.
PatternFile read_pattern(LineReader& lines);

/// The arcs of a table, a matrix or a TNTP file, whichever `found` says.
std::unique_ptr<ArcRows> arc_rows(LineReader& lines, FileFormat found,
                                  const MatrixRequest& request);

/// These fill a file that has only notes so far.
void read_arc_rows(ArcRows& rows, const LineReader& lines, const MaxFlowReadOptions& options,
                   MaxFlowFile& file);
void read_arc_rows(ArcRows& rows, const LineReader& lines, const MinCostReadOptions& options,
                   MinCostFile& file);

/// METIS files and edge lists, which are both just rows of numbers.
GraphFile read_rows(LineReader& lines, FileFormat format);

/// Throws InputError if `options` has a choice that only a table could follow.
void require_no_table_options(const LineReader& lines, const TableOptions& options);

inline constexpr std::string_view passed_title = "passed over the text above this line as a title";
inline constexpr std::string_view abrupt_end =
    "the last line has no line end; check that the file is complete";

}  // namespace pulsegraph::formats
