#include "host/cli/program/parser.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <cstdlib>
#include <sstream>
#include <system_error>
#include <utility>

namespace pulsegraph::cli {
namespace {

CLI::Option* add(CLI::App& app, const Option& option,
                 const std::function<void(const std::string&)>& take) {
  return app.add_option_function<std::string>(option.names, take, option.help)
      ->type_name(option.value)
      ->default_str(option.usual);
}

[[noreturn]] void reject(const Option& option, const std::string& expected,
                         const std::string& found) {
  throw InputError(fmt::format("{} takes {}, not \"{}\"", option.names, expected, found));
}

}  // namespace

Parser::Parser(const std::string& program, const std::string& summary, const std::string& version)
    : app_(std::make_shared<CLI::App>(summary, program)) {
  app_->set_version_flag("--version", program + " " + version);
  app_->require_subcommand(0, 1);
}

Parser Parser::command(const std::string& name, const std::string& summary) const {
  CLI::App* const added = app_->add_subcommand(name, summary);
  added->footer("")->require_subcommand(0, 1)->fallthrough(app_->get_parent() != nullptr);
  return Parser({app_, added});
}

Parser Parser::under(std::string heading) const {
  Parser group = *this;
  group.heading_ = std::move(heading);
  return group;
}

void Parser::examples(const std::vector<std::string>& lines) const {
  app_->footer(fmt::format("Examples:\n  {}", fmt::join(lines, "\n  ")));
}

void Parser::argument(const std::string& name, std::string& target, const std::string& help) const {
  add(*app_, {name, "", help}, [&](const std::string& given) { target = given; })->required();
}

void Parser::flag(const std::string& name, bool& target, const std::string& help) const {
  flag(
      name, [&] { target = true; }, help);
}

void Parser::flag(const std::string& name, std::function<void()> set,
                  const std::string& help) const {
  app_->add_flag_callback(name, std::move(set), help);
}

void Parser::text(const Option& option, std::optional<std::string>& target) const {
  text(option, [&](const std::string& given) { target = given; });
}

void Parser::text(const Option& option, const std::function<void(const std::string&)>& set) const {
  add(*app_, option, set)->group(heading_);
}

void Parser::each(const Option& option, const std::function<void(const std::string&)>& take) const {
  add(*app_, option, take)->trigger_on_parse()->group(heading_);
}

void Parser::seconds(const Option& option, const std::function<void(double)>& set) const {
  add(*app_, option, [option, set](const std::string& given) {
    char* stop = nullptr;
    const double value = std::strtod(given.c_str(), &stop);
    if (*stop != '\0' || !(value > 0)) reject(option, "a positive number of seconds", given);
    set(value);
  });
}

// Left to itself, CLI11 would read 010 as octal and wrap -1 around.
void Parser::number(const Option& option, Limits limits,
                    std::function<void(std::uint64_t)> set) const {
  add(*app_, option, [option, limits, set = std::move(set)](const std::string& given) {
    std::uint64_t value = 0;
    const char* const end = given.data() + given.size();
    const auto [stop, error] = std::from_chars(given.data(), end, value);
    if (error != std::errc() || stop != end || value < limits.least || value > limits.most) {
      reject(option, fmt::format("a whole number from {} to {}", limits.least, limits.most), given);
    }
    set(value);
  });
}

void Parser::one_of(const Option& option, const std::vector<std::string>& allowed,
                    const std::function<void(const std::string&)>& set) const {
  add(*app_, option, set)->group(heading_)->check(CLI::IsMember(allowed));
}

void Parser::some_of(const Option& option, const std::vector<std::string>& allowed,
                     std::vector<std::string>& target) const {
  CLI::Option* const added =
      app_->add_option(option.names, target, option.help)->type_name(option.value)->delimiter(',');
  if (!allowed.empty()) added->check(CLI::IsMember(allowed));
}

void Parser::texts(const Option& option, std::vector<std::string>& target) const {
  app_->add_option(option.names, target, option.help)->type_name(option.value);
}

std::optional<std::string> Parser::parse(int argc, const char* const* argv) const {
  try {
    app_->parse(argc, argv);
    return std::nullopt;
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app_->exit(request, text);
    return text.str();
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{} (see --help)", error.what()));
  }
}

bool Parser::was_named() const { return app_->parsed(); }

std::string Parser::help() const { return app_->help(); }

}  // namespace pulsegraph::cli
