// The kinds of option that our commands take. Only parser.cpp includes CLI11, which is slow to
// compile. Targets and callbacks must outlive the parse.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "host/run/names.hpp"

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
}

namespace pulsegraph::cli {

struct Option {
  /// Such as "-o,--output".
  std::string names;
  /// What the help calls its value.
  std::string value;
  std::string help;
  /// The default, if the help should show one.
  std::string usual{};
};

struct Limits {
  std::uint64_t least = 0;
  std::uint64_t most = std::numeric_limits<std::uint64_t>::max();
};

/// A handle on a program or one of its commands.
class Parser {
 public:
  Parser(const std::string& program, const std::string& summary, const std::string& version);

  /// The new command also takes this one's options.
  Parser command(const std::string& name, const std::string& summary) const;

  /// The same command, for options that the help lists under a heading of their own.
  Parser under(std::string heading) const;
  void examples(const std::vector<std::string>& lines) const;

  void argument(const std::string& name, std::string& target, const std::string& help) const;
  void flag(const std::string& name, bool& target, const std::string& help) const;
  void flag(const std::string& name, std::function<void()> set, const std::string& help) const;
  void text(const Option& option, std::optional<std::string>& target) const;
  void text(const Option& option, const std::function<void(const std::string&)>& set) const;
  /// May be given many times.
  void texts(const Option& option, std::vector<std::string>& target) const;
  /// Takes one value each time that it is given.
  void each(const Option& option, const std::function<void(const std::string&)>& take) const;
  void seconds(const Option& option, const std::function<void(double)>& set) const;
  void number(const Option& option, Limits limits, std::function<void(std::uint64_t)> set) const;
  void one_of(const Option& option, const std::vector<std::string>& allowed,
              const std::function<void(const std::string&)>& set) const;
  /// Takes a list with commas. If `allowed` is empty, anything is.
  void some_of(const Option& option, const std::vector<std::string>& allowed,
               std::vector<std::string>& target) const;

  void number(const Option& option, Limits limits, int& target) const {
    number(option, limits, [&](std::uint64_t value) { target = static_cast<int>(value); });
  }

  template <class Choices, class Choice>
  void choice(const std::string& name, const std::string& help, const Choices& choices,
              Choice& target) const {
    one_of({name, "NAME", help, run::name_of(target, choices)}, run::names_in(choices),
           [choices, &target](const std::string& given) {
             target = run::choice_named("choice", given, choices);
           });
  }

  /// Returns the text to print if help or the version was asked for. Throws InputError.
  std::optional<std::string> parse(int argc, const char* const* argv) const;

  bool was_named() const;
  std::string help() const;

 private:
  explicit Parser(std::shared_ptr<CLI::App> app) : app_(std::move(app)) {}

  std::shared_ptr<CLI::App> app_;
  std::string heading_ = "Options";
};

}  // namespace pulsegraph::cli
