// Watches a command from a thread of its own: shows progress on a terminal, and sees to it that
// Ctrl-C and the time limit take effect within a second, even while a file is read or written or a
// graph is built.
#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "host/run/stopwatch.hpp"

namespace pulsegraph::cli {

/// Makes Ctrl-C end the process at once, with its exit code, until a Watch takes over.
void exit_on_ctrl_c();

/// A command has one at most, and writes its file under it. When the watch ends, the outcome is
/// settled, and Ctrl-C no longer changes it.
class Watch {
 public:
  /// For work that shows no progress and never asks should_stop().
  Watch();
  /// If a request to stop goes unheard, the watch calls last_words() and ends the process.
  Watch(std::optional<double> time_limit, std::function<void()> last_words);
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  ~Watch();

  bool should_stop() const;
  static bool was_interrupted();
  bool is_on_a_terminal() const { return is_on_a_terminal_; }

  /// Runs `change`, which may print and may alter what last_words() reads. Then shows `activity`.
  void update(std::string activity, const std::function<void()>& change);

  /// From now on nothing asks should_stop(), so Ctrl-C does not wait to be heard.
  void stop_listening();

 private:
  void keep_watch();
  /// Returns only if the command's file has already appeared.
  void give_up();
  void draw(const std::string& text);

  std::optional<double> time_limit_;
  std::function<void()> last_words_;
  run::Stopwatch clock_;
  bool is_on_a_terminal_;

  std::mutex mutex_;
  bool is_listening_ = true;
  bool has_ended_ = false;
  bool has_drawn_ = false;
  std::string activity_ = "reading";
  std::thread thread_;
};

}  // namespace pulsegraph::cli
