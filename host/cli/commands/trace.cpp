#include <fmt/format.h>

#include <memory>

#include "host/cli/commands/commands.hpp"
#include "host/cli/launched.hpp"
#include "host/cli/trace/trace.hpp"
#include "host/cli/watch.hpp"
#include "host/formats/text/byte_source.hpp"
#include "host/formats/text/output_file.hpp"

namespace pulsegraph::cli {
namespace {

struct Request {
  std::string path;
  MaxFlowReadOptions reading;
  std::optional<std::string> output;
};

Exit run(const Request& request) {
  if (!request.output) throw InputError("name the page with --output, such as --output trace.html");
  note_if_launched(request.output);
  require_destination(*request.output, {request.path});
  const MaxFlowFile file = with_notes_shown(read_max_flow(request.path, request.reading));
  const trace::Page page = trace::page_for(file, formats::input_name(request.path));
  {
    const Watch watch;
    formats::write_file(*request.output, page.html);
  }
  if (!formats::is_standard_output(*request.output))
    print(
        fmt::format("wrote {} to {}\n", counted(page.pulses, "pulse", "pulses"), *request.output));
  return Exit::solved;
}

}  // namespace

Command add_trace(const Parser& program) {
  const auto request = std::make_shared<Request>();
  const Parser parser =
      program.command("trace", "Write a page that steps through the pulses of a maximum flow");
  parser.argument("FILE", request->path, "A small network, as for maxflow");
  parser.text({"-o,--output", "PAGE", "The HTML file to write"}, request->output);
  parser.text({"--source", "V", "The source to use in place of the file's"},
              request->reading.source);
  parser.text({"--sink", "V", "The sink to use in place of the file's"}, request->reading.sink);
  add_format_options(parser, formats::Purpose::max_flow, request->reading.format,
                     request->reading.table);
  parser.examples({"pulsegraph trace water.max --output water.html",
                   "pulsegraph generate rmf --side 2 --frames 3 | pulsegraph trace - -o rmf.html"});
  return {parser, [request] { return run(*request); }};
}

}  // namespace pulsegraph::cli
