#include "host/cli/watch.hpp"

#include <fmt/format.h>
#include <semaphore.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <string_view>
#include <system_error>
#include <utility>

#include "host/cli/program/program.hpp"
#include "host/formats/text/output_file.hpp"

namespace pulsegraph::cli {
namespace {

constexpr std::chrono::milliseconds tick{100};
constexpr int ticks_of_grace = 5;
constexpr double seconds_before_progress = 0.5;

std::atomic<bool> interrupted = false;
/// Wakes the watch's thread. A signal handler may use a semaphore, but no condition variable.
sem_t wake_up;

void sleep_for_a_tick() {
  const std::chrono::nanoseconds end = std::chrono::system_clock::now().time_since_epoch() + tick;
  const auto seconds = std::chrono::floor<std::chrono::seconds>(end);
  const timespec deadline{seconds.count(), (end - seconds).count()};
  sem_timedwait(&wake_up, &deadline);
}

void handle_ctrl_c(void (*handler)(int), int flags) {
  struct sigaction action {};
  sigaction(SIGINT, nullptr, &action);
  // A job in the background is meant not to hear Ctrl-C.
  if (action.sa_handler == SIG_IGN) return;
  action.sa_handler = handler;
  action.sa_flags = flags;
  sigaddset(&action.sa_mask, SIGPIPE);
  sigaction(SIGINT, &action, nullptr);
}

void tell_the_watch(int /*signal*/) {
  // The same Ctrl-C ends the reader of a pipe, and that must not kill this process first.
  std::signal(SIGPIPE, SIG_IGN);
  interrupted = true;
  sem_post(&wake_up);
}

/// Safe in a signal handler.
void say_interrupted() {
  constexpr std::string_view text = "note: stopped by Ctrl-C\n";
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, text.data(), text.size());
}

bool can_redraw_a_line() {
  const char* const terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

/// A line that wrapped could not be erased.
std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

void exit_on_ctrl_c() {
  handle_ctrl_c(
      [](int /*signal*/) {
        say_interrupted();
        std::_Exit(static_cast<int>(Exit::unfinished));
      },
      0);
}

Watch::Watch() : Watch(std::nullopt, say_interrupted) { stop_listening(); }

Watch::Watch(std::optional<double> time_limit, std::function<void()> last_words)
    : time_limit_(time_limit),
      last_words_(std::move(last_words)),
      is_on_a_terminal_(can_redraw_a_line()) {
  sem_init(&wake_up, 0, 0);
  try {
    thread_ = std::thread([this] { keep_watch(); });
    handle_ctrl_c(tell_the_watch, SA_RESTART);
  } catch (const std::system_error&) {
    // Without the thread, the solver still hears the time limit.
    exit_on_ctrl_c();
  }
}

Watch::~Watch() {
  update({}, [this] { has_ended_ = true; });
  sem_post(&wake_up);
  if (thread_.joinable()) thread_.join();
  // Without SA_RESTART, Ctrl-C still breaks off a summary that nobody reads.
  handle_ctrl_c(tell_the_watch, 0);
}

bool Watch::was_interrupted() { return interrupted; }

bool Watch::should_stop() const {
  return interrupted || (time_limit_ && clock_.seconds() >= *time_limit_);
}

void Watch::update(std::string activity, const std::function<void()>& change) {
  const std::scoped_lock lock(mutex_);
  const bool was_drawn = has_drawn_;
  draw({});
  change();
  activity_ = std::move(activity);
  if (was_drawn) draw(activity_);
}

void Watch::stop_listening() {
  update({}, [this] {
    is_listening_ = false;
    if (interrupted) give_up();
  });
}

void Watch::keep_watch() {
  for (int unheard = 0;;) {
    sleep_for_a_tick();
    const std::scoped_lock lock(mutex_);
    if (has_ended_) return;
    if (should_stop()) ++unheard;
    if (unheard > ticks_of_grace || (interrupted && !is_listening_)) give_up();
    if (is_on_a_terminal_ && clock_.seconds() >= seconds_before_progress) draw(activity_);
  }
}

void Watch::give_up() {
  if (!formats::abandon_output()) return;
  draw({});
  try {
    last_words_();
  } catch (const WriteError& error) {
    note(error.what());
  }
  std::_Exit(static_cast<int>(Exit::unfinished));
}

void Watch::draw(const std::string& text) {
  if (!std::exchange(has_drawn_, !text.empty()) && text.empty()) return;
  const std::string line = text.empty() ? "" : fmt::format("{:5.1f} s  {}", clock_.seconds(), text);
  std::fputs(fmt::format("\r{}\x1B[K", line.substr(0, terminal_width() - 1)).c_str(), stderr);
}

}  // namespace pulsegraph::cli
