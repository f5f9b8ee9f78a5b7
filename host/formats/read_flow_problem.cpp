// Hands a flow problem's file to the reader of its format.
#include "host/formats/dimacs/dimacs.hpp"
#include "host/formats/dimacs/max_flow_reader.hpp"
#include "host/formats/dimacs/min_cost_reader.hpp"
#include "host/formats/readers.hpp"
#include "host/formats/recognition/recognize.hpp"
#include "host/formats/tntp/tntp.hpp"

namespace pulsegraph {
namespace formats {
namespace {

template <class File, class DimacsReader, class Options>
File read_flow_problem(LineReader& lines, Use use, const Options& options) {
  if (options.format == FileFormat::metis)
    throw InputError("a METIS file holds a graph, and no flow problem");
  const Recognition found = recognize(lines, options.format, options.table, use);
  File file;
  file.terms = {.undirected = options.terms.undirected, .partial = options.terms.partial};
  if (found.format == FileFormat::dimacs) {
    require_no_table_options(lines, options.table);
    tidy(lines, found, file.notes);
    if (found.lacks_type) {
      next_tag(lines);
      lines.fail("this DIMACS header lacks the problem's type; write max, min or asn after the p");
    }
    DimacsReader(lines, options, file).read();
  } else {
    if (found.format == FileFormat::matrix_market || found.format == FileFormat::tntp)
      tidy(lines, found, file.notes);
    read_arc_rows(
        *arc_rows(lines, found.format, {use.purpose, options.format, options.table, file.notes}),
        lines, options, file);
  }
  return file;
}

}  // namespace

std::unique_ptr<ArcRows> arc_rows(LineReader& lines, FileFormat found,
                                  const MatrixRequest& request) {
  if (found == FileFormat::matrix_market) return matrix_market_rows(lines, request);
  if (found == FileFormat::matrix) return matrix_table_rows(lines, request);
  if (found == FileFormat::tntp)
    return tntp_rows(lines, request.purpose, request.options, request.notes);
  return table_rows(lines, request.purpose, request.options, request.notes);
}

void require_no_table_options(const LineReader& lines, const TableOptions& options) {
  if (options == TableOptions{}) return;
  throw InputError(lines.name() +
                   ": this is no table, so --supplies and the options for tables do not apply");
}

MaxFlowFile read_max_flow(LineReader& lines, const MaxFlowReadOptions& options) {
  return read_flow_problem<MaxFlowFile, MaxFlowReader>(lines, {Purpose::max_flow}, options);
}

MinCostFile read_min_cost(LineReader& lines, const MinCostReadOptions& options) {
  if (options.source.has_value() != options.sink.has_value())
    throw InputError("give both --source and --sink, or neither");
  if (options.source && !options.table.supplies.empty())
    throw InputError("give --supplies, or --source and --sink, but not both");
  if (options.source && options.terms.partial)
    throw InputError("--partial ships supplies, and takes no --source or --sink");
  const Use use{Purpose::min_cost, !options.source && options.table.supplies.empty()};
  return read_flow_problem<MinCostFile, MinCostReader>(lines, use, options);
}

}  // namespace formats

MaxFlowFile read_max_flow(const std::filesystem::path& path, const MaxFlowReadOptions& options) {
  formats::LineReader lines(path);
  return read_max_flow(lines, options);
}

MinCostFile read_min_cost(const std::filesystem::path& path, const MinCostReadOptions& options) {
  formats::LineReader lines(path);
  return read_min_cost(lines, options);
}

}  // namespace pulsegraph
